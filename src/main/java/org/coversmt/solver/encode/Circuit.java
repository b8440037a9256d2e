package org.coversmt.solver.encode;

import org.coversmt.euf.CongruenceClosure;
import org.coversmt.euf.EqualityTheory;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.sat.SearchStatistics;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;

/** Gates and atoms over the literals of a search and the nodes of its congruence closure. It knows nothing of terms. */
public final class Circuit {
    final CongruenceClosure closure = new CongruenceClosure(true);
    public final SatSolver sat;
    final int trueLit;
    final Budget budget;
    final SearchStatistics statistics;
    private final EqualityTheory theory = new EqualityTheory(closure);
    private final IntVector scratch = new IntVector();

    public Circuit(Budget budget, SearchStatistics statistics, int seed) {
        this.budget = budget;
        this.statistics = statistics;
        sat = new SatSolver(theory, budget, statistics, seed);
        trueLit = sat.newLiteral();
        sat.addClause(trueLit);
    }

    /** The literal of a Bool node that has just been made. */
    int atom(int node) {
        int lit = sat.newLiteral();
        theory.tie(lit, node);
        return lit;
    }

    int equality(int left, int right) {
        return atom(closure.newEquality(left, right));
    }

    /** A node that has the truth value of a literal, to be the argument of a function. */
    int nodeOf(int lit) {
        if (Literals.variable(lit) == Literals.variable(trueLit)) {
            return CongruenceClosure.truthValue(lit == trueLit);
        }
        if (Literals.isPositive(lit) && theory.nodeOf(lit) >= 0) {
            return theory.nodeOf(lit);
        }
        // The literal may have been assigned already, unheard by the theory, so the node gets a variable of its own.
        int node = closure.newLeaf();
        int copy = atom(node);
        sat.addClause(Literals.negate(copy), lit);
        sat.addClause(copy, Literals.negate(lit));
        return node;
    }

    /** The disjunction of literals; the vector is used up. */
    int or(IntVector lits) {
        int gate = sat.newLiteral();
        for (int i = 0; i < lits.size(); i++) {
            sat.addClause(gate, Literals.negate(lits.get(i)));
        }
        lits.add(Literals.negate(gate));
        sat.addClause(lits);
        return gate;
    }

    int iff(int left, int right) {
        return ite(left, right, Literals.negate(right));
    }

    int ite(int condition, int then, int otherwise) {
        int gate = sat.newLiteral();
        equateUnless(Literals.negate(condition), gate, then);
        equateUnless(condition, gate, otherwise);
        return gate;
    }

    /** Makes two literals equivalent wherever {@code escape} is false. */
    void equateUnless(int escape, int left, int right) {
        sat.addClause(escape, Literals.negate(left), right);
        sat.addClause(escape, left, Literals.negate(right));
    }

    /** A node that is equal to one of two, as a condition says. */
    int choice(int condition, int thenNode, int otherwiseNode) {
        int node = closure.newLeaf();
        sat.addClause(Literals.negate(condition), equality(node, thenNode));
        sat.addClause(condition, equality(node, otherwiseNode));
        return node;
    }

    /** Sets each node equal to a value of its own. No two such sets may share a sort, or they could not overlap. */
    void assertValues(IntVector nodes) {
        for (int i = 0; i < nodes.size(); i++) {
            sat.addClause(equality(nodes.get(i), closure.newValue()));
        }
    }

    /** Makes the nodes differ wherever {@code condition} holds, in linear size: a new function maps them to values. */
    void separateIf(int condition, IntVector nodes, int unusedFunction) {
        for (int i = 0; i < nodes.size(); i++) {
            scratch.clear();
            scratch.add(nodes.get(i));
            int image = closure.newApplication(unusedFunction, scratch);
            sat.addClause(Literals.negate(condition), equality(image, closure.newValue()));
        }
    }

    /** Makes two of the nodes equal wherever {@code escape} is false, in linear size: both equal a new leaf. */
    void collideUnless(int escape, IntVector nodes) {
        int meetingPoint = closure.newLeaf();
        int someEarlier = Literals.negate(trueLit);
        IntVector seconds = new IntVector();
        for (int i = 0; i < nodes.size(); i++) {
            int meets = equality(nodes.get(i), meetingPoint);
            int isSecond = sat.newLiteral();
            sat.addClause(Literals.negate(isSecond), meets);
            sat.addClause(Literals.negate(isSecond), someEarlier);
            seconds.add(isSecond);
            int someSoFar = sat.newLiteral();
            sat.addClause(Literals.negate(someSoFar), someEarlier, meets);
            someEarlier = someSoFar;
        }
        seconds.add(escape);
        sat.addClause(seconds);
    }
}
