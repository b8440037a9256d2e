package org.coversmt.cover.conjunction;

import java.util.BitSet;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.collect.LongHeap;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * The paper's marking: finds the classes of a closed graph that kept symbols can name, and the smallest name of
 * each. An application waits on a work list until its last argument is named, and the smallest candidate goes first
 * (Knuth's generalization of shortest paths), so this takes O(n log n). A class without a name gets a variable.
 */
final class ClassNames {
    /** Sizes count a term as a tree, which may be exponential, so they stop growing here. */
    private static final long LARGEST_SIZE = Integer.MAX_VALUE;

    private final Job job;
    private final TermGraph graph;

    // By class.
    private final @Nullable Term[] names;
    private final int[] sizes;
    private final @Nullable Term[] variables;

    private final TermIntMap existentials = new TermIntMap();
    private final BitSet namingTerms = new BitSet();
    private int inventedVariables;
    private boolean constantsAssigned;

    ClassNames(Job job, TermGraph graph) {
        this.job = job;
        this.graph = graph;
        names = new Term[graph.classLimit()];
        sizes = new int[names.length];
        variables = new Term[names.length];
        mark();
    }

    /** Whether the term with this index in the graph is the one from which its class has its name. */
    boolean gaveName(int index) {
        return namingTerms.get(index);
    }

    boolean isNamed(Term term) {
        return names[graph.classOf(term)] != null;
    }

    /** The name of a term's class, or else the existential variable that stands for the class. */
    Term of(Term term) {
        return ofClass(graph.classOf(term), term);
    }

    private Term ofClass(int root, Term member) {
        Term name = names[root];
        if (name != null) {
            return name;
        }
        assignConstants();
        Term variable = variables[root];
        if (variable == null) {
            variable = job.terms().variable("e" + ++inventedVariables, member.sort());
            variables[root] = variable;
        }
        existentials.add(variable);
        return variable;
    }

    /** The variables that {@link #of} has handed out, from greatest to least in the order of the calculus. */
    TermIntMap existentials() {
        return existentials;
    }

    /** Whether the term with an index is kept once its arguments are replaced by their names. */
    boolean isExpressibleAt(int index) {
        for (int i = 0; i < graph.arityAt(index); i++) {
            if (names[graph.classOfArgument(index, i)] == null) {
                return false;
            }
        }
        return canName(graph.nodes.key(index));
    }

    /** The term with an index, with the arguments of its application replaced as {@link #of} says. */
    Term flatAt(int index) {
        Term term = graph.nodes.key(index);
        if (graph.arityAt(index) == 0) {
            return term;
        }
        Term[] args = new Term[graph.arityAt(index)];
        for (int i = 0; i < args.length; i++) {
            args[i] = ofClass(graph.classOfArgument(index, i), term.arg(i));
        }
        return job.terms().apply(term.symbol(), args);
    }

    /** Lets an eliminated constant stand for its class, so that a derivation keeps the user's names. */
    private void assignConstants() {
        for (int index = 0; !constantsAssigned && index < graph.nodes.size(); index++) {
            int root = graph.classAt(index);
            if (variables[root] == null && graph.nodes.key(index).isConstant()) {
                variables[root] = graph.nodes.key(index);
            }
        }
        constantsAssigned = true;
    }

    private boolean canName(Term term) {
        return !term.isApplication() || !job.elimination().eliminates(term.symbol());
    }

    private void mark() {
        int count = graph.nodes.size();
        int[] missingArguments = new int[count];
        // For each class, a linked list of the applications that wait for it: pairs of an index and a link plus one.
        int[] firstWaiting = new int[names.length];
        IntVector waiting = new IntVector();
        LongHeap candidates = new LongHeap();
        for (int index = 0; index < count; index++) {
            if (!canName(graph.nodes.key(index))) {
                continue;
            }
            missingArguments[index] = graph.arityAt(index);
            for (int i = 0; i < missingArguments[index]; i++) {
                int root = graph.classOfArgument(index, i);
                waiting.add(index);
                waiting.add(firstWaiting[root]);
                firstWaiting[root] = waiting.size() - 1;
            }
            if (missingArguments[index] == 0) {
                candidates.add(candidate(index));
            }
        }
        while (!candidates.isEmpty()) {
            long best = candidates.removeLeast();
            int root = graph.classAt((int) best);
            if (names[root] != null) {
                continue;
            }
            job.spend(1);
            namingTerms.set((int) best);
            names[root] = flatAt((int) best);
            sizes[root] = (int) (best >> Integer.SIZE);
            for (int link = firstWaiting[root]; link != 0; link = waiting.get(link)) {
                int index = waiting.get(link - 1);
                if (--missingArguments[index] == 0) {
                    candidates.add(candidate(index));
                }
            }
        }
    }

    /** The size of the name that a term offers, above its index, which breaks ties in favour of the earlier term. */
    private long candidate(int index) {
        long size = 1;
        for (int i = 0; i < graph.arityAt(index); i++) {
            size += sizes[graph.classOfArgument(index, i)];
        }
        if (graph.arityAt(index) == 0) {
            for (Term operand : graph.nodes.key(index).args()) {
                size += 1L + operand.height();
            }
        }
        return Math.min(size, LARGEST_SIZE) << Integer.SIZE | index;
    }
}
