package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.coversmt.support.collect.Tuples;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * The states that have some rows of which some literals hold. A lemma says that no reached state has the pattern. It belongs to no one
 * instance. Two rows of one sort differ, unless they are said to be free to coincide.
 *
 * @param sorts that of each row
 * @param mayCoincide holds {@link #pair} for such rows
 */
record Pattern(List<Sort> sorts, List<Literal> literals, Set<Integer> mayCoincide) {
    /** An atom or its negation, at some rows of the pattern. */
    record Literal(Atom atom, List<Integer> rows, boolean positive) {
        /** The number of the atom's instance at some places of the pattern's rows. */
        int index(Rows sizes, int[] places) {
            int index = 0;
            for (int i = 0; i < rows.size(); i++) {
                index = index * sizes.size(atom.parameters().get(i).sort()) + places[rows.get(i)];
            }
            return index;
        }
    }

    private static int pair(int earlier, int later) {
        return later * later + earlier;
    }

    /** This pattern with a new row, which may be any, at one position of one literal. */
    Pattern split(int number, int position) {
        Literal literal = literals.get(number);
        List<Integer> rows = new ArrayList<>(literal.rows());
        List<Sort> more = new ArrayList<>(sorts);
        more.add(sorts.get(rows.set(position, sorts.size())));
        List<Literal> others = new ArrayList<>(literals);
        others.set(number, new Literal(literal.atom(), rows, literal.positive()));
        Set<Integer> pairs = new HashSet<>(mayCoincide);
        IntStream.range(0, sorts.size()).forEach(row -> pairs.add(pair(row, sorts.size())));
        return new Pattern(more, others, pairs);
    }

    /** This pattern with each two rows free to coincide, as far as a test accepts that. */
    Pattern withCoincidences(Predicate<Pattern> accepts) {
        Pattern result = this;
        for (int later = 0; later < sorts.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (mustDiffer(earlier, later) && accepts.test(result.allowing(earlier, later))) {
                    result = result.allowing(earlier, later);
                }
            }
        }
        return result;
    }

    boolean mustDiffer(int earlier, int later) {
        return sorts.get(earlier) == sorts.get(later) && !mayCoincide.contains(pair(earlier, later));
    }

    Pattern with(List<Literal> others) {
        return new Pattern(sorts, others, mayCoincide);
    }

    private Pattern allowing(int earlier, int later) {
        Set<Integer> more = new HashSet<>(mayCoincide);
        more.add(pair(earlier, later));
        return new Pattern(sorts, literals, more);
    }

    /** What this says of some of its rows, which all differ. */
    Pattern restrictedTo(BitSet kept) {
        int[] numbers = new int[sorts.size()];
        Arrays.setAll(numbers, row -> kept.get(0, row).cardinality());
        return new Pattern(
                kept.stream().mapToObj(sorts::get).toList(),
                literals.stream()
                        .filter(literal -> literal.rows().stream().allMatch(kept::get))
                        .map(literal -> new Literal(
                                literal.atom(),
                                literal.rows().stream().map(row -> numbers[row]).toList(),
                                literal.positive()))
                        .toList(),
                Set.of());
    }

    /** The ways to give each row a place. If they are to be {@code unlike}, there is only one of those that a renaming of the places relates. */
    List<int[]> placings(Rows rows, boolean unlike, Budget budget) {
        List<int[]> placings = new ArrayList<>(sorts.isEmpty() ? List.of(new int[0]) : List.of());
        Tuples tuples = new Tuples(sorts.stream().mapToInt(rows::size).toArray());
        int[] places = tuples.choices();
        for (boolean fits = true; tuples.advance(fits); ) {
            int last = tuples.length() - 1;
            int firstUnused = 0;
            fits = true;
            for (int row = 0; row < last; row++) {
                fits &= places[row] != places[last] || !mustDiffer(row, last);
                firstUnused = sorts.get(row) == sorts.get(last) ? Math.max(firstUnused, places[row] + 1) : firstUnused;
            }
            fits &= !unlike || places[last] <= firstUnused;
            if (fits && tuples.isComplete()) {
                budget.spend(1);
                placings.add(places.clone());
            }
        }
        return placings;
    }

    /** The closed clause that no rows have this pattern. */
    Term negation(TermFactory terms) {
        List<Term> variables =
                sorts.stream().map(sort -> terms.variable("x", sort)).toList();
        List<Term> disjuncts = new ArrayList<>();
        for (Literal literal : literals) {
            Map<Term, Term> values = new HashMap<>();
            IntStream.range(0, literal.rows().size())
                    .forEach(i -> values.put(
                            literal.atom().parameters().get(i),
                            variables.get(literal.rows().get(i))));
            disjuncts.add(terms.withSign(
                    Substitution.withOwnVariables(terms, literal.atom().formula(), values), !literal.positive()));
        }
        for (int later = 0; later < sorts.size(); later++) {
            for (int earlier = 0; earlier < later; earlier++) {
                if (mustDiffer(earlier, later)) {
                    disjuncts.add(terms.equal(variables.get(earlier), variables.get(later)));
                }
            }
        }
        return terms.quantify(Kind.FORALL, variables, terms.or(disjuncts));
    }
}
