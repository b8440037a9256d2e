package org.coversmt.simplify.present;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** Finds, among the operands of a junction, groups that spell out an equivalence or a {@code distinct}. */
final class Idioms {
    private Idioms() {}

    static List<Term> recover(TermFactory terms, Kind kind, List<Term> operands) {
        List<Term> withEquivalences = equivalences(terms, kind, operands);
        return kind == Kind.AND && operands.size() > 2 ? distincts(terms, withEquivalences) : withEquivalences;
    }

    /** Joins {@code a or b} with {@code not a or not b}, and dually two cubes. */
    private static List<Term> equivalences(TermFactory terms, Kind kind, List<Term> operands) {
        Kind inner = Junctions.dual(kind);
        List<Term> result = new ArrayList<>(operands.size());
        Map<IntTuple, Integer> placeOfPair = new HashMap<>();
        for (Term operand : operands) {
            List<Term> pair = operand.atom().arity() == 2 ? Junctions.operands(terms, inner, operand) : List.of();
            Integer place = pair.size() == 2 ? placeOfPair.remove(key(pair, 1)) : null;
            if (place != null) {
                boolean sameSign = pair.get(0).isNegation() == pair.get(1).isNegation();
                Term first = pair.get(1).atom();
                Term second = pair.get(0).atom();
                result.set(
                        place, sameSign == (kind == Kind.OR) ? terms.equal(first, second) : terms.xor(first, second));
                continue;
            }
            if (pair.size() == 2) {
                placeOfPair.put(key(pair, 0), result.size());
            }
            result.add(operand);
        }
        return result;
    }

    private static IntTuple key(List<Term> pair, int flip) {
        int first = 2 * pair.get(0).atom().id() + (pair.get(0).isNegation() ? 1 - flip : flip);
        int second = 2 * pair.get(1).atom().id() + (pair.get(1).isNegation() ? 1 - flip : flip);
        return new IntTuple(Math.min(first, second), Math.max(first, second));
    }

    /** Grows a clique of disequations around each term in turn, greedily. */
    private static List<Term> distincts(TermFactory terms, List<Term> conjuncts) {
        ListMap<Term, Term> neighbours = new ListMap<>();
        Map<IntTuple, Integer> placeOfEdge = new HashMap<>();
        for (int place = 0; place < conjuncts.size(); place++) {
            Term atom = conjuncts.get(place).atom();
            if (conjuncts.get(place).isNegation() && atom.isEquation()) {
                neighbours.add(atom.arg(0), atom.arg(1));
                neighbours.add(atom.arg(1), atom.arg(0));
                placeOfEdge.put(edge(atom.arg(0), atom.arg(1)), place);
            }
        }
        List<Term> result = new ArrayList<>(conjuncts);
        for (Term centre : neighbours.keys()) {
            List<Term> clique = new ArrayList<>(List.of(centre));
            for (Term candidate : neighbours.get(centre)) {
                if (isApartFromAll(candidate, clique, placeOfEdge)) {
                    clique.add(candidate);
                }
            }
            if (clique.size() > 2) {
                int firstPlace = result.size();
                for (int i = 0; i < clique.size(); i++) {
                    for (Term other : clique.subList(0, i)) {
                        int place = Objects.requireNonNull(placeOfEdge.remove(edge(clique.get(i), other)));
                        result.set(place, terms.bool(true));
                        firstPlace = Math.min(firstPlace, place);
                    }
                }
                result.set(firstPlace, terms.distinct(clique));
            }
        }
        return result;
    }

    private static boolean isApartFromAll(Term candidate, List<Term> clique, Map<IntTuple, Integer> edges) {
        for (int i = clique.size() - 1; i >= 0; i--) {
            if (!edges.containsKey(edge(candidate, clique.get(i)))) {
                return false;
            }
        }
        return true;
    }

    private static IntTuple edge(Term first, Term second) {
        return new IntTuple(Math.min(first.id(), second.id()), Math.max(first.id(), second.id()));
    }
}
