package org.coversmt.api;

import java.util.List;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.session.Session;
import org.coversmt.solver.stack.Assertion;

/** The work behind {@link Solver#interpolants}. */
final class Interpolants {
    private Interpolants() {}

    static List<Term> of(Binding binding, List<Term> sequence, Strength strength) {
        List<org.coversmt.term.Term> parts = binding.formulas(sequence);
        Binding.requireQuantifierFree(parts, "a part of an interpolation problem");
        Session session = binding.session;
        return binding.wrap(binding.ask(() -> {
            List<org.coversmt.term.Term> all = session.stack().formulas();
            all.addAll(parts);
            if (session.workspace().isSatisfiable(all)) {
                throw new SolverException("there are no interpolants, because the formulas are consistent");
            }
            return session.covers()
                    .exact(true, null)
                    .interpolants(
                            parts.stream()
                                    .map(part -> new InterpolationPart(List.of(Assertion.of(part)), 0))
                                    .toList(),
                            session.stack().assertions(),
                            org.coversmt.cover.interpolation.Strength.valueOf(strength.name()));
        }));
    }
}
