package org.coversmt.refine.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.coversmt.model.Cardinality;
import org.coversmt.model.ValueTerms;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A store is read back, and reads and constant arrays that no store parts agree. Extensionality comes with the values. */
public final class ArrayTheory implements Refinement {
    private final Cardinality leastSizes = new Cardinality(uninterpreted -> 1);

    @Override
    public boolean accepts(Candidate candidate) {
        TermFactory terms = candidate.terms();
        ListMap<List<Object>, Term> readsByIndex = new ListMap<>();
        List<Term> constants = new ArrayList<>();
        for (Term term : candidate.applications()) {
            if (term.has(Symbol.Role.STORE)) {
                Term readBack = terms.equal(terms.structures().select(term, term.arg(1)), term.arg(2));
                if (!candidate.hasLemma(readBack)) {
                    candidate.addLemma(readBack);
                }
            } else if (term.has(Symbol.Role.SELECT)) {
                readsByIndex.add(List.of(term.symbol(), candidate.element(term.arg(1))), term);
            } else if (term.has(Symbol.Role.CONSTANT_ARRAY)) {
                constants.add(term);
            }
        }
        if (candidate.isRefuted()) {
            return false;
        }
        StoreGraph graph = new StoreGraph(candidate);
        readsByIndex.lists().forEach(reads -> compareReads(candidate, graph, reads));
        for (Term constant : constants) {
            for (Term read : graph.contents(constant).reads().values()) {
                if (candidate.element(read) != candidate.element(constant.arg(0))) {
                    equate(candidate, graph, read, constant, graph.reach(read.arg(0), candidate.element(read.arg(1))));
                }
            }
        }
        for (int i = 0; i < constants.size() && !candidate.isRefuted(); i++) {
            compareConstants(candidate, graph, constants.get(i), constants.subList(0, i));
        }
        return !candidate.isRefuted();
    }

    private static void compareReads(Candidate candidate, StoreGraph graph, List<Term> reads) {
        int first = candidate.element(reads.get(0));
        List<Term> pending = reads.stream().allMatch(read -> candidate.element(read) == first) ? List.of() : reads;
        while (pending.size() > 1) {
            Term read = pending.get(0);
            Map<Integer, Term> reached = graph.reach(read.arg(0), candidate.element(read.arg(1)));
            List<Term> elsewhere = new ArrayList<>();
            for (Term other : pending) {
                if (!reached.containsKey(candidate.element(other.arg(0)))) {
                    elsewhere.add(other);
                } else if (candidate.element(other) != candidate.element(read)) {
                    equate(candidate, graph, read, other, reached);
                }
            }
            candidate.budget().spend(pending.size());
            pending = elsewhere;
        }
    }

    /** The other is a read at an equal index, or a constant array. */
    private static void equate(
            Candidate candidate, StoreGraph graph, Term read, Term other, Map<Integer, Term> reached) {
        TermFactory terms = candidate.terms();
        boolean isRead = other.has(Symbol.Role.SELECT);
        List<Term> conditions = new ArrayList<>(isRead ? List.of(terms.equal(read.arg(1), other.arg(1))) : List.of());
        for (Term store : graph.path(read.arg(0), isRead ? other.arg(0) : other, reached, conditions)) {
            conditions.add(terms.not(terms.equal(read.arg(1), store.arg(1))));
        }
        candidate.addLemma(terms.implies(terms.and(conditions), terms.equal(read, isRead ? other : other.arg(0))));
    }

    /** Two that stores join are equal, unless those stores can write every index. Then each index is read. */
    private void compareConstants(Candidate candidate, StoreGraph graph, Term constant, List<Term> others) {
        TermFactory terms = candidate.terms();
        Sort index = constant.sort().array().index();
        Map<Integer, Term> reached = others.isEmpty() ? Map.of() : graph.reach(constant, -1);
        for (Term other : others) {
            if (!reached.containsKey(candidate.element(other))
                    || candidate.element(other.arg(0)) == candidate.element(constant.arg(0))) {
                continue;
            }
            List<Term> links = new ArrayList<>();
            if (graph.path(constant, other, reached, links).size() < leastSizes.of(index)) {
                candidate.addLemma(terms.implies(terms.and(links), terms.equal(constant.arg(0), other.arg(0))));
                continue;
            }
            if (index.closure().stream().anyMatch(Sort::isUninterpreted)) {
                throw new LimitReached("stores join two constant arrays over a declared sort, whose size would matter");
            }
            ValueTerms indexes = new ValueTerms(terms, candidate.numbers(), candidate.values(), element -> null);
            for (int element : candidate.values().domain(index)) {
                Term place = Objects.requireNonNull(indexes.of(index, element));
                Stream.of(constant, other)
                        .map(array -> terms.equal(terms.structures().select(array, place), array.arg(0)))
                        .filter(lemma -> !candidate.hasLemma(lemma))
                        .forEach(candidate::addLemma);
            }
        }
    }
}
