package org.coversmt.evidence.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.Claim;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.TableSystem;
import org.coversmt.system.table.Universals;
import org.coversmt.system.table.Updates;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** What makes an invariant of a system with tables a proof, for all sizes. */
public final class TableProof {
    /**
     * One thing to show: that the formulas have no common model.
     *
     * @param action the step in question, or null for the initial or the bad states
     */
    public record Obligation(@Nullable Action action, List<Term> formulas) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final TableSystem system;
    private final List<Updates> effects;

    public TableProof(Workspace workspace, TableSystem system) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        effects = system.actions().stream()
                .map(action -> Updates.of(terms, system, action))
                .toList();
    }

    /** Whether an invariant is shown to hold at first, to be kept by every step, and to exclude the bad states. */
    public boolean holds(Term invariant) {
        List<Term> clauses = clauses(invariant);
        List<Obligation> obligations = new ArrayList<>();
        system.bad()
                .forEach(bad ->
                        obligations.add(new Obligation(null, with(clauses, system.constraint(), bad.formula()))));
        obligations.addAll(induction(invariant));
        try {
            return obligations.stream().allMatch(obligation -> counterexample(obligation) == null);
        } catch (GaveUp undecided) {
            return false;
        }
    }

    /** What shows that an invariant holds at first and is kept, clause by clause. */
    public List<Obligation> induction(Term invariant) {
        List<Term> clauses = clauses(invariant);
        List<Obligation> obligations = new ArrayList<>();
        clauses.forEach(clause -> obligations.add(
                new Obligation(null, List.of(system.initial(), system.constraint(), terms.not(clause)))));
        for (int i = 0; i < effects.size(); i++) {
            Action action = system.actions().get(i);
            Updates effect = effects.get(i);
            Term constraint = effect.after(terms, system, action, system.constraint());
            for (Term clause : clauses) {
                Term after = effect.after(terms, system, action, clause);
                if (after != clause) {
                    obligations.add(new Obligation(
                            action, with(clauses, system.constraint(), effect.guard(), constraint, terms.not(after))));
                }
            }
        }
        return obligations;
    }

    /** A model that breaks an obligation, or null if it is met. Throws {@link GaveUp} if neither is shown. */
    public @Nullable Model counterexample(Obligation obligation) {
        return Prover.modelOf(
                system.within(workspace),
                with(system.background(), obligation.formulas().toArray(new Term[0])),
                false);
    }

    private List<Term> clauses(Term invariant) {
        Term expanded = system.vocabulary().expanded(terms, invariant);
        // Only then is the formula after a step the same with the next forms in place of the changed variables.
        if (!system.isAboutState(expanded)) {
            throw new IllegalArgumentException("an invariant may mention only the state and the database");
        }
        return Universals.clausesOf(terms, expanded);
    }

    private static List<Term> with(List<Term> formulas, Term... more) {
        return Stream.concat(formulas.stream(), Stream.of(more)).toList();
    }

    /** The counterexamples that must not exist, for another solver. They have the actions as they were read, and not as updates. */
    public List<Claim> refutations(Term invariant) {
        Term whole = terms.and(clauses(invariant));
        List<Claim> claims = new ArrayList<>(List.of(new Claim(
                "the invariant holds initially", terms.and(system.initial(), system.constraint(), terms.not(whole)))));
        for (Action action : system.actions()) {
            claims.add(new Claim(
                    "the invariant is kept by " + action.name(),
                    terms.and(
                            whole,
                            system.constraint(),
                            action.formula(),
                            system.after(terms, action, system.constraint()),
                            terms.not(system.after(terms, action, whole)))));
        }
        claims.add(new Claim(
                "the invariant excludes the bad states", terms.and(whole, system.constraint(), system.anyBad(terms))));
        return claims;
    }
}
