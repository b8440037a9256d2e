package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.job.Job;
import org.coversmt.euf.CongruenceClosure;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.jspecify.annotations.Nullable;

/** The terms of a conjunction as nodes of a congruence closure. A kept term that is no application is a leaf. */
final class TermGraph extends TermWalker {
    /** The closure is never asked for an explanation, so its merges need no name. */
    private static final int NO_LITERAL = 0;

    /** The equality node that compares a term with a constant of an undef axiom, or with another term. */
    record Comparison(int node, Term left, Term right) {}

    /** Two comparisons that an undef axiom makes equivalent at one application. */
    record UndefInstance(Term application, Comparison ofArgument, Comparison ofResult) {}

    /** Arguments come before the applications that hold them. */
    final TermIntMap nodes = new TermIntMap();

    final List<Comparison> comparisons = new ArrayList<>();
    final List<UndefInstance> undefInstances = new ArrayList<>();
    private final Job job;
    /** Null once the graph is closed, since it takes more memory than all else here. */
    private @Nullable CongruenceClosure building = new CongruenceClosure(false);

    private boolean consistent = true;
    private int[] roots = {};
    private final IntVector arguments = new IntVector();

    /** The argument nodes of all applications, in order, so that marking need not look each term up again. */
    private final IntVector allArguments = new IntVector();

    /** By index: where the arguments of the term end in {@link #allArguments}. */
    private final IntVector argumentEnds = new IntVector();

    /** Makes room for some literals at once: in a large cover, growing step by step means rehashing and collecting. */
    TermGraph(Job job, int literalCount) {
        this.job = job;
        // A literal typically brings an application and a constant. Falling short by one node would copy every table.
        int expectedNodes = 2 * literalCount + literalCount / 16 + 4;
        nodes.reserve(expectedNodes);
        closure().reserve(expectedNodes, literalCount);
        addNode(job.terms().bool(true), CongruenceClosure.TRUE);
        addNode(job.terms().bool(false), CongruenceClosure.FALSE);
    }

    int add(Term term) {
        walk(term);
        return nodes.get(term);
    }

    void merge(Term left, Term right) {
        mergeNodes(add(left), add(right));
    }

    void separate(Term left, Term right) {
        mergeNodes(compare(left, right).node(), CongruenceClosure.FALSE);
    }

    /** Ends the building, and tells whether the literals are consistent. Of the closure, only the classes are kept. */
    boolean close() {
        consistent = consistent && closure().close();
        roots = new int[closure().nodeCount()];
        for (int node = 0; node < roots.length; node++) {
            roots[node] = closure().root(node);
        }
        building = null;
        return consistent;
    }

    /** Classes are numbered below this. */
    int classLimit() {
        return roots.length;
    }

    int classAt(int index) {
        return roots[nodes.value(index)];
    }

    /** How many arguments the term with an index has in the graph: none, if it is a leaf. */
    int arityAt(int index) {
        return argumentEnds.get(index) - firstArgumentAt(index);
    }

    int classOfArgument(int index, int position) {
        return roots[allArguments.get(firstArgumentAt(index) + position)];
    }

    int classOf(Term term) {
        return roots[nodes.get(term)];
    }

    int classOf(Comparison comparison) {
        return roots[comparison.node()];
    }

    private CongruenceClosure closure() {
        return Objects.requireNonNull(building);
    }

    private int firstArgumentAt(int index) {
        return index == 0 ? 0 : argumentEnds.get(index - 1);
    }

    private void addNode(Term term, int node) {
        nodes.put(term, node);
        argumentEnds.add(allArguments.size());
    }

    /** Merging at once, while the nodes are still in the cache, is faster than merging at the end. */
    private void mergeNodes(int first, int second) {
        closure().merge(first, second, NO_LITERAL);
        consistent = consistent && closure().close();
    }

    @Override
    protected boolean enter(Term term) {
        if (nodes.contains(term)) {
            return false;
        }
        if (term.isApplication() && term.arity() > 0) {
            return true;
        }
        addNode(term, term.isValue() ? closure().newValue() : closure().newLeaf());
        return false;
    }

    @Override
    protected void leave(Term application) {
        job.spend(1);
        arguments.clear();
        for (int i = 0; i < application.arity(); i++) {
            arguments.add(nodes.get(application.arg(i)));
            allArguments.add(arguments.last());
        }
        addNode(application, closure().newApplication(application.symbol().serial(), arguments));
        for (UndefAxiom axiom : job.workspace().axioms().undefAxioms(application.symbol())) {
            Comparison ofArgument = compare(application.arg(0), job.terms().constant(axiom.source()));
            Comparison ofResult = compare(application, job.terms().constant(axiom.target()));
            mergeNodes(ofArgument.node(), ofResult.node());
            undefInstances.add(new UndefInstance(application, ofArgument, ofResult));
        }
    }

    /** Called from {@link #leave} only on constants and on terms that have nodes, so that no second walk starts. */
    private Comparison compare(Term left, Term right) {
        Comparison comparison = new Comparison(closure().newEquality(add(left), add(right)), left, right);
        comparisons.add(comparison);
        return comparison;
    }
}
