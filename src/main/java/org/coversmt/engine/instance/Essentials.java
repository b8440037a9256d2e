package org.coversmt.engine.instance;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.coversmt.sat.Literals;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Tries the clauses of an invariant on one instance, and finds few of them that are an invariant without the others. */
final class Essentials {
    private final InstanceSolver solver;
    private final List<Term> clauses;
    private final int[] assumed;

    /** For each clause, that a step breaks it; and last, that the state is bad. */
    private final int[][] failures;

    /** For each failure, clauses that rule it out. */
    private final BitSet[] supports;

    private final boolean holdsInitially;

    Essentials(Instance instance, List<Term> clauses) {
        this.clauses = clauses;
        TermFactory terms = instance.terms;
        TableSystem system = instance.system;
        List<Term> expanded = clauses.stream()
                .map(clause -> system.vocabulary().expanded(terms, clause))
                .toList();
        Moment now = new Moment();
        solver = new InstanceSolver(instance);
        solver.add(instance.at(now, system.constraint()));
        assumed = expanded.stream()
                .mapToInt(clause -> solver.literalOf(instance.at(now, clause)))
                .toArray();
        int start = solver.literalOf(instance.at(now, system.initial()));
        holdsInitially = IntStream.of(assumed).noneMatch(lit -> solver.check(start, Literals.negate(lit)));
        int step = solver.add(instance.step(now));
        failures = new int[clauses.size() + 1][];
        Arrays.setAll(
                failures,
                i -> i < clauses.size()
                        ? new int[] {step, solver.literalOf(instance.at(now.next(), terms.not(expanded.get(i))))}
                        : new int[] {solver.literalOf(instance.at(now, system.anyBad(terms)))});
        supports = new BitSet[failures.length];
    }

    /** Clauses that are an invariant without bad states, of which none can go; or null if there are no such. Long ones go first. */
    @Nullable
    List<Term> fewest() {
        BitSet all = new BitSet();
        all.set(0, clauses.size());
        BitSet kept = holdsInitially ? neededAmong(all) : null;
        if (kept == null) {
            return null;
        }
        for (int clause : IntStream.range(0, clauses.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        i -> -Subterms.of(clauses.get(i)).size()))
                .toList()) {
            BitSet others = (BitSet) kept.clone();
            others.clear(clause);
            BitSet fewer = kept.get(clause) ? neededAmong(others) : null;
            kept = fewer == null ? kept : fewer;
        }
        return kept.stream().mapToObj(clauses::get).toList();
    }

    /** Drops the candidates that a step can break, and returns those that the proof rests on; or null if the rest allows a bad state. */
    private @Nullable BitSet neededAmong(BitSet candidates) {
        BitSet needed = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(clauses.size()));
        while (!pending.isEmpty()) {
            int failure = pending.remove();
            if (isRuledOut(failure, candidates)) {
                supports[failure].stream().filter(clause -> !needed.get(clause)).forEach(pending::add);
                needed.or(supports[failure]);
            } else if (failure == clauses.size()) {
                return null;
            } else {
                candidates.clear(failure);
                needed.clear();
                pending.clear();
                pending.add(clauses.size());
            }
        }
        return needed;
    }

    private boolean isRuledOut(int failure, BitSet candidates) {
        if (supports[failure] != null && supports[failure].stream().allMatch(candidates::get)) {
            return true;
        }
        if (solver.check(IntStream.concat(
                        IntStream.of(failures[failure]), candidates.stream().map(clause -> assumed[clause]))
                .toArray())) {
            return false;
        }
        BitSet failed = new BitSet();
        solver.sat.markFailed(failed);
        supports[failure] = new BitSet();
        candidates.stream().filter(clause -> failed.get(assumed[clause])).forEach(supports[failure]::set);
        return true;
    }
}
