package org.coversmt.euf;

import org.coversmt.sat.Literals;
import org.coversmt.sat.Theory;
import org.coversmt.support.collect.IntVector;

/** Puts a congruence closure behind the search's theory interface, by tying variables to Bool nodes one to one. */
public final class EqualityTheory implements Theory {
    private static final int UNTIED = -1;

    private final CongruenceClosure closure;
    private final IntVector nodeOfVariable = new IntVector();
    private final IntVector litOfNode = new IntVector();

    public EqualityTheory(CongruenceClosure closure) {
        this.closure = closure;
    }

    /** Ties the newest variable, given by its positive literal, to the newest node. */
    public void tie(int lit, int node) {
        put(nodeOfVariable, Literals.variable(lit), node);
        put(litOfNode, node, lit);
    }

    /** The node tied to a literal's variable, or a negative number. */
    public int nodeOf(int lit) {
        int variable = Literals.variable(lit);
        return variable < nodeOfVariable.size() ? nodeOfVariable.get(variable) : UNTIED;
    }

    @Override
    public void assign(int lit) {
        int node = nodeOf(lit);
        if (node != UNTIED) {
            closure.merge(node, CongruenceClosure.truthValue(Literals.isPositive(lit)), lit);
        }
    }

    @Override
    public boolean propagate(IntVector implied) {
        if (!closure.close()) {
            return false;
        }
        IntVector decided = closure.decided();
        for (int i = 0; i < decided.size(); i++) {
            int node = decided.get(i);
            if (node < litOfNode.size() && litOfNode.get(node) != UNTIED) {
                implied.add(Literals.withSign(litOfNode.get(node), closure.root(node) == CongruenceClosure.TRUE));
            }
        }
        return true;
    }

    @Override
    public void explainConflict(IntVector antecedents) {
        closure.explainConflict(antecedents);
    }

    @Override
    public void explain(int lit, IntVector antecedents) {
        closure.explain(nodeOf(lit), CongruenceClosure.truthValue(Literals.isPositive(lit)), antecedents);
    }

    @Override
    public int mark() {
        return closure.mark();
    }

    @Override
    public void undoTo(int mark) {
        closure.undoTo(mark);
        while (litOfNode.size() > closure.nodeCount()) {
            int lit = litOfNode.pop();
            if (lit != UNTIED) {
                nodeOfVariable.truncate(Literals.variable(lit));
            }
        }
    }

    private static void put(IntVector table, int index, int item) {
        while (table.size() <= index) {
            table.add(UNTIED);
        }
        table.set(index, item);
    }
}
