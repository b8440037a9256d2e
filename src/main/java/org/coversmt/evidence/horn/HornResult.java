package org.coversmt.evidence.horn;

import java.util.List;
import java.util.Map;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.number.Rational;
import org.coversmt.system.horn.Clause;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The answer to Horn clauses, with its evidence. Its terms can be read after they have been released. */
public sealed interface HornResult {
    /**
     * The clauses have a solution.
     *
     * @param axioms those that it rests on
     * @param found the definitions of all predicates but the inlined ones; after k-induction, only what that assumed of them
     * @param inlined predicates that are just what their clauses derive, each after those that it needs
     * @param depth that of the k-induction, or zero
     */
    record Solved(HornProblem problem, Axioms axioms, Map<Symbol, Macro> found, List<Symbol> inlined, int depth)
            implements HornResult {}

    /** The clauses derive false, over the database of the model. Premises come first, and false comes last.
     *
     * @param readsDatabase whether the derivation may fail over another database, or where a selector has other values outside its constructor
     */
    record Refuted(HornProblem problem, Model model, List<Fact> facts, boolean readsDatabase) implements HornResult {}

    /** The search was stopped, or has given up. */
    record Unknown(String reason) implements HornResult {}

    /**
     * One step of a derivation.
     *
     * @param atom a predicate of terms that have values in the model, or false
     * @param clause the clause of the step, or null if it stands for {@code times} more rounds of the steps in {@code premises}
     * @param premises the places of the facts for the body of the clause, or those of the first and last step of a round
     * @param condition a formula that holds in the model just if the step is right
     */
    record Fact(Term atom, @Nullable Clause clause, List<Integer> premises, Rational times, Term condition) {}
}
