package org.coversmt.system;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Elimination;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** Splits the steps of a system into kinds, each of which a trace can name and a search can take alone. */
public final class Alternatives {
    /** Each alternative gets a copy of the other conjuncts, so beyond this many in all the relation stays whole. */
    private static final int MOST_COPIED_CONJUNCTS = 200_000;

    private Alternatives() {}

    /** Splits a relation at its widest disjunction that speaks of the next state. A disjunct that is among the {@code names} goes by that name. */
    public static List<Claim> of(
            TermFactory terms, Term relation, Collection<Symbol> nextForms, Map<Term, String> names) {
        List<Term> shared = new ArrayList<>(Junctions.conjuncts(terms, relation));
        Term widest = terms.bool(true);
        List<Term> alternatives = List.of(widest);
        Elimination nextState = null;
        for (Term conjunct : shared) {
            List<Term> disjuncts = Junctions.is(Kind.OR, conjunct) ? disjuncts(terms, conjunct, names) : List.of();
            if (disjuncts.size() > alternatives.size()
                    && (long) disjuncts.size() * shared.size() <= MOST_COPIED_CONJUNCTS) {
                nextState = nextState == null ? Elimination.ofExactly(nextForms) : nextState;
                if (nextState.isOpen(conjunct)) {
                    widest = conjunct;
                    alternatives = disjuncts;
                }
            }
        }
        shared.remove(widest);
        Term common = terms.and(shared);
        List<Claim> named = new ArrayList<>();
        for (Term alternative : alternatives) {
            String name = alternatives.size() == 1 ? "the transition" : "transition " + (named.size() + 1);
            named.add(new Claim(names.getOrDefault(alternative, name), terms.and(alternative, common)));
        }
        return named;
    }

    /** A named disjunction stays whole unless it only lists other names. */
    private static List<Term> disjuncts(TermFactory terms, Term formula, Map<Term, String> names) {
        return Junctions.operands(
                terms,
                Kind.OR,
                formula,
                part -> part == formula
                        || !names.containsKey(part)
                        || Junctions.unsharedOperands(terms, Kind.OR, part).stream()
                                .allMatch(names::containsKey));
    }
}
