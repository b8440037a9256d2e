package org.coversmt.system.table;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.Relation;
import org.coversmt.system.RelationalSystem;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/** A system without tables and universal quantifiers as a {@link TransitionSystem}, which all the searches for counters take. */
public final class FlatForm {
    private final Workspace workspace;
    private final TermFactory terms;
    private boolean stuck;

    private FlatForm(Workspace workspace) {
        this.workspace = workspace;
        terms = workspace.terms();
    }

    /** The same system, over the database of the assertions and the workspace's axioms; or null if it has no such form. */
    public static @Nullable TransitionSystem of(
            Workspace workspace, TableSystem system, List<Assertion> assertions, List<Term> facts) {
        boolean hasFunctions = Stream.concat(system.nextOf().keySet().stream(), system.inputs().stream())
                .anyMatch(symbol -> symbol.arity() > 0);
        List<Term> added =
                system.background().subList(facts.size(), system.background().size());
        Set<Symbol> defined = system.vocabulary().definitions().keySet();
        // The workspace has these facts as they were, without the definitions written out.
        boolean definesDatabase =
                !Collections.disjoint(Assertion.symbols(assertions), defined) || Subterms.mentions(facts, defined);
        if (hasFunctions || definesDatabase || added.stream().anyMatch(Term::hasQuantifier)) {
            return null;
        }
        return new FlatForm(workspace)
                .flat(
                        system,
                        Stream.concat(assertions.stream(), added.stream().map(Assertion::of))
                                .toList());
    }

    private @Nullable TransitionSystem flat(TableSystem system, List<Assertion> assertions) {
        List<Claim> steps = system.actions().stream()
                .map(action -> new Claim(action.name(), existential(system.whole(terms, action))))
                .toList();
        Term initial = existential(terms.and(system.initial(), system.constraint()));
        List<BadStates> bad = system.bad().stream()
                .map(states -> new BadStates(
                        List.of(), existential(terms.and(states.formula(), system.constraint())), states.property()))
                .toList();
        return stuck
                ? null
                : RelationalSystem.of(
                        workspace,
                        initial,
                        new Relation(
                                system.nextOf(),
                                terms.or(steps.stream().map(Claim::formula).toList())),
                        bad,
                        assertions,
                        Set.copyOf(system.database()),
                        steps);
    }

    private Term existential(Term formula) {
        Term stripped = stuck ? null : existential(workspace, formula, false);
        stuck = stripped == null;
        return stripped == null ? formula : stripped;
    }

    /** A formula without quantifiers, in which new variables are existential; or null if a universal quantifier cannot be eliminated. */
    public static @Nullable Term existential(Workspace workspace, Term formula, boolean verifies) {
        if (!formula.hasQuantifier()) {
            return formula;
        }
        // A definition may serve in several places, and each needs witnesses of its own.
        Term own = Substitution.withOwnVariables(workspace.terms(), formula, Map.of());
        return Skolemizer.strip(workspace.terms(), new Quantifiers(workspace, verifies).existential(own));
    }
}
