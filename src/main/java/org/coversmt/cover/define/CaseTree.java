package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * One term for the values that a constant has under several guards. Wherever some guard holds, the term has the value of
 * a case whose guard holds. Cases are parted by a literal where one parts them all, and otherwise tried in order.
 */
final class CaseTree {
    /** That a branch gives the constant a value. The guard is a conjunction. */
    record Case(Branch branch, Set<Term> guard, Term value) {}

    /** A case that is tried before some others with other values, whose guards do not plainly exclude its own. */
    record Overlap(Case first, List<Case> later) {}

    /** Cases that are still possible, and how the term for them is made of those of two later nodes. */
    private static final class Node {
        final List<Case> cases;

        /** Whether this is reached wherever the literals that have parted its cases from the others hold. */
        final boolean byLiterals;

        @Nullable
        Term condition;

        int firstChild;

        /** Literals that are known here, and so need no test. */
        final Set<Term> known;

        Node(List<Case> cases, Set<Term> known, boolean byLiterals) {
            this.cases = cases;
            this.known = known;
            this.byLiterals = byLiterals;
        }
    }

    private final Job job;
    private final TermFactory terms;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Overlap> overlaps = new ArrayList<>();
    private boolean exhaustive = true;

    CaseTree(Job job, List<Case> cases) {
        this.job = job;
        this.terms = job.terms();
        nodes.add(new Node(cases, new HashSet<>(), true));
        for (int index = 0; index < nodes.size(); index++) {
            expand(nodes.get(index));
        }
    }

    /** Whether each guard has a literal or its negation, and not all have the same. */
    static boolean parts(TermFactory terms, Term literal, List<Set<Term>> guards) {
        Term negation = terms.not(literal);
        int with = 0;
        for (Set<Term> guard : guards) {
            if (guard.contains(literal)) {
                with++;
            } else if (!guard.contains(negation)) {
                return false;
            }
        }
        return with > 0 && with < guards.size();
    }

    /** Whether the spelling of the guards shows that one always holds. */
    boolean isExhaustive() {
        return exhaustive;
    }

    /** The conditions by which the term chooses. */
    List<Term> tests() {
        List<Term> tests = new ArrayList<>();
        for (Node node : nodes) {
            if (node.condition != null) {
                tests.add(node.condition);
            }
        }
        return tests;
    }

    List<Overlap> overlaps() {
        return overlaps;
    }

    Term value() {
        Term[] values = new Term[nodes.size()];
        for (int index = values.length - 1; index >= 0; index--) {
            Node node = nodes.get(index);
            Term condition = node.condition;
            Term first = node.cases.get(0).value();
            if (condition == null) {
                values[index] = first;
            } else if (first.isBool()) {
                values[index] = Shapes.choice(terms, condition, values[node.firstChild], values[node.firstChild + 1]);
            } else {
                values[index] = condition.isNegation()
                        ? terms.ite(condition.atom(), values[node.firstChild + 1], values[node.firstChild])
                        : terms.ite(condition, values[node.firstChild], values[node.firstChild + 1]);
            }
        }
        return values[0];
    }

    private void expand(Node node) {
        Case first = node.cases.get(0);
        List<Set<Term>> guards = new ArrayList<>();
        for (Case possible : node.cases) {
            guards.add(possible.guard());
        }
        job.spend(guards.size() + first.guard().size());
        List<Term> tests = new ArrayList<>();
        for (Term literal : first.guard()) {
            if (node.known.contains(literal)) {
                continue;
            }
            if (parts(terms, literal, guards)) {
                part(node, literal);
                return;
            }
            exhaustive &= !node.byLiterals;
            if (!isInAll(literal, guards)) {
                tests.add(literal);
            }
        }
        List<Case> later = node.cases.subList(1, node.cases.size());
        noteOverlap(first, later);
        if (!tests.isEmpty()) {
            Term test = terms.and(tests);
            node.known.add(terms.not(test));
            branch(node, test, new Node(List.of(first), first.guard(), false), new Node(later, node.known, false));
        }
    }

    private static boolean isInAll(Term literal, List<Set<Term>> guards) {
        for (Set<Term> guard : guards) {
            if (!guard.contains(literal)) {
                return false;
            }
        }
        return true;
    }

    private void part(Node node, Term literal) {
        List<Case> with = new ArrayList<>();
        List<Case> against = new ArrayList<>();
        for (Case possible : node.cases) {
            (possible.guard().contains(literal) ? with : against).add(possible);
        }
        Set<Term> knownWith = new HashSet<>(node.known);
        knownWith.add(literal);
        node.known.add(terms.not(literal));
        branch(
                node,
                literal,
                new Node(with, knownWith, node.byLiterals),
                new Node(against, node.known, node.byLiterals));
    }

    private void branch(Node node, Term condition, Node then, Node otherwise) {
        node.condition = condition;
        node.firstChild = nodes.size();
        nodes.add(then);
        nodes.add(otherwise);
    }

    private void noteOverlap(Case first, List<Case> later) {
        List<Case> rivals = new ArrayList<>();
        for (Case other : later) {
            if (other.value() != first.value() && !Conditions.clash(terms, first.guard(), other.guard())) {
                rivals.add(other);
            }
        }
        if (!rivals.isEmpty()) {
            overlaps.add(new Overlap(first, rivals));
        }
    }
}
