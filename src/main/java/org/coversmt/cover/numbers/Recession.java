package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.solver.GroundSolver;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;

/**
 * Drops the bounds that eliminated numbers can satisfy for free. If some direction worsens no bound, then far enough
 * along it every bound that it improves holds, whatever the kept numbers are. A multiple of the direction is integral,
 * so this is exact for integers too, where eliminating one at a time would be hopeless.
 */
final class Recession {
    private Recession() {}

    /** The conjuncts that can go. The direction moves only numbers that occur in nothing but bounds. */
    static List<Term> idleBounds(NumberJob numbers, List<Term> conjuncts) {
        TermFactory terms = numbers.terms;
        Map<Term, LinearForm> bounds = new LinkedHashMap<>();
        List<Term> others = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            LinearAtom bound = LinearAtom.ofBound(numbers.linear, conjunct);
            if (bound != null) {
                LinearForm form = bound.form();
                bounds.put(conjunct, form);
                numbers.linear.leaves(form).stream()
                        .filter(leaf -> !leaf.isConstant())
                        .forEach(others::add);
            } else {
                others.add(conjunct);
            }
        }
        Set<Symbol> held = numbers.job.elimination().symbolsIn(others);
        Map<Term, Term> direction = new HashMap<>();
        Map<Term, Term> improves = new LinkedHashMap<>();
        GroundSolver solver = new GroundSolver(numbers.job.workspace().withAxioms(new Axioms()));
        bounds.forEach((bound, form) -> {
            LinearForm.Builder change = new LinearForm.Builder();
            for (Term leaf : numbers.linear.leaves(form)) {
                if (leaf.isConstant() && numbers.job.isOpen(leaf) && !held.contains(leaf.symbol())) {
                    change.add(
                            direction
                                    .computeIfAbsent(leaf, unused -> terms.variable("d", Sort.REAL))
                                    .id(),
                            form.coefficientOf(leaf.id()));
                }
            }
            solver.add(numbers.linear.atMostZero(change.build(), false));
            improves.put(bound, numbers.linear.atMostZero(change.build(), true));
        });
        List<Term> idle = new ArrayList<>();
        while (solver.check(List.of(terms.or(improves.values())))) {
            Evaluator found = new Evaluator(solver.model());
            List<Term> improved = improves.keySet().stream()
                    .filter(bound -> found.holds(Objects.requireNonNull(improves.get(bound))))
                    .toList();
            improved.forEach(improves::remove);
            idle.addAll(improved);
        }
        return idle;
    }
}
