package org.coversmt.engine.instance;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.engine.Engine;
import org.coversmt.evidence.table.Lead;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.RowSorts;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Learns an invariant from small instances. When one has been found for an instance, it is tried with one more row of each sort in turn, and the
 * search goes on with the first instance in which it fails. One that passes is proposed for all sizes.
 */
public final class InstanceEngine implements Engine<Lead> {
    /** How lemmas are found. */
    public enum Method {
        /** By {@link InstanceIc3}, which alone follows data exactly. */
        IC3,
        /** By {@link Guessing}. */
        GUESSES,
        /** The same, where a lemma may say that some row, or every row, is related to those that it is about. */
        QUANTIFIED_GUESSES
    }

    private static final int FIRST_SIZE = 3;
    private static final int LARGEST_SIZE = 8;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TableSystem system;
    private final Atoms atoms;
    private Map<Sort, Integer> sizes = new LinkedHashMap<>();
    private List<Pattern> hints = List.of();
    private final Method method;
    private @Nullable Learner search;
    private boolean proposedRun;

    public InstanceEngine(Workspace workspace, TableSystem system, Method method) {
        this.method = method;
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        List<Sort> sorts = RowSorts.of(terms, system);
        atoms = new Atoms(terms, system, sorts, method == Method.QUANTIFIED_GUESSES);
        sorts.forEach(sort -> sizes.put(
                sort,
                method == Method.IC3
                        ? FIRST_SIZE - 1
                        : Math.max(
                                FIRST_SIZE,
                                Math.min(
                                        FIRST_SIZE + 1,
                                        system.vocabulary().sizes().getOrDefault(sort, 0)))));
    }

    @Override
    public @Nullable Lead step() {
        if (proposedRun) {
            throw new GaveUp("incomplete; no invariant is made of the clauses that were tried");
        }
        if (sizes.values().stream().anyMatch(size -> size > LARGEST_SIZE)) {
            throw new GaveUp("incomplete; no invariant of a small instance was proved for all sizes");
        }
        if (search == null) {
            Instance instance = new Instance(workspace, system, sizes);
            search = method == Method.IC3
                    ? new InstanceIc3(instance, atoms, hints)
                    : new Guessing(instance, atoms, hints);
        }
        List<Pattern> invariant = search.invariant();
        if (invariant != null) {
            return tried(invariant);
        }
        List<Action> path = search.advance();
        proposedRun = path != null;
        return path == null ? null : new Lead.Run(path, sizes);
    }

    private @Nullable Lead tried(List<Pattern> invariant) {
        List<Pattern> lemmas = method == Method.IC3 ? needed(invariant, Set.of()) : invariant;
        if (lemmas == null) {
            throw new IllegalStateException("self-check failed: the frames of an instance are not inductive");
        }
        List<Term> clauses = lemmas.stream().map(lemma -> lemma.negation(terms)).toList();
        Sort lacking = sizes.keySet().stream()
                .filter(sort -> needed(lemmas, Set.of(sort)) == null)
                .findFirst()
                .orElse(null);
        // The search is asked again only if the proposal fails, and then every sort may lack rows.
        sizes = grown(lacking == null ? sizes.keySet() : Set.of(lacking));
        hints = lemmas;
        search = null;
        proposedRun = sizes.isEmpty();

        return lacking == null ? new Lead.Invariant(terms.and(clauses)) : null;
    }

    private @Nullable List<Pattern> needed(List<Pattern> lemmas, Set<Sort> larger) {
        return new StepSolver(new Instance(workspace, system, grown(larger)), atoms).needed(lemmas);
    }

    private Map<Sort, Integer> grown(Set<Sort> sorts) {
        Map<Sort, Integer> larger = new LinkedHashMap<>(sizes);
        larger.replaceAll((sort, size) -> sorts.contains(sort) ? size + 1 : size);
        return larger;
    }

    /** Those clauses of an invariant that an instance of so many rows needs. Whether they suffice for all sizes is yet to be checked. */
    public static List<Term> essentials(Workspace workspace, TableSystem system, List<Term> clauses, int size) {
        Map<Sort, Integer> sizes = new LinkedHashMap<>();
        RowSorts.of(workspace.terms(), system).forEach(sort -> sizes.put(sort, size));
        return Objects.requireNonNullElse(
                new Essentials(new Instance(workspace, system, sizes), clauses).fewest(), clauses);
    }

    @Override
    public void recover() {
        if (search != null) {
            search.recover();
        }
    }

    @Override
    public String progress() {
        return search == null ? "" : search.progress() + " of a small instance";
    }
}
