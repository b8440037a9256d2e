package org.coversmt.solver.bits;

import java.util.BitSet;
import org.coversmt.sat.Literals;
import org.coversmt.sat.SatSolver;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;

/** Gives gates their literals and clauses in a search, and reads their values off its assignment. */
public final class GateClauses {
    private static final int NO_LITERAL = -1;

    private final Gates gates;
    private final SatSolver sat;
    private final Budget budget;
    /** By gate. */
    private final IntVector lits = new IntVector();
    /** By variable of the search, the wire of its positive literal, or zero. */
    private final IntVector wires = new IntVector();
    /** The gates that have literals, in the order in which they got them. */
    private final IntVector tied = new IntVector();

    private final IntVector pending = new IntVector();
    private final IntVector operands = new IntVector();
    private final IntVector clause = new IntVector();

    public GateClauses(Gates gates, SatSolver sat, Budget budget, int trueLit) {
        this.gates = gates;
        this.sat = sat;
        this.budget = budget;
        lits.add(Literals.negate(trueLit));
    }

    /** The wire that has the value of a literal. */
    public int wireOf(int lit) {
        int variable = Literals.variable(lit);
        if (variable == Literals.variable(lits.get(0))) {
            return lit == lits.get(0) ? Gates.FALSE : Gates.TRUE;
        }
        if (variable >= wires.size() || wires.get(variable) == 0) {
            tie(gates.input() >> 1, Literals.positive(variable));
        }
        return wires.get(variable) ^ (Literals.isPositive(lit) ? 0 : 1);
    }

    /** The literal of a wire, made if need be. */
    public int literalOf(int wire) {
        pending.clear();
        pending.add(wire >> 1);
        while (!pending.isEmpty()) {
            int gate = pending.last();
            int waiting = pending.size();
            if (hasLiteral(gate)) {
                pending.pop();
                continue;
            }
            collectOperands(gate);
            for (int i = operands.size() - 1; i >= 0; i--) {
                if (!hasLiteral(operands.get(i) >> 1)) {
                    pending.add(operands.get(i) >> 1);
                }
            }
            if (pending.size() == waiting) {
                define(pending.pop());
            }
        }
        return known(wire);
    }

    private boolean hasLiteral(int gate) {
        return gate < lits.size() && lits.get(gate) != NO_LITERAL;
    }

    private int known(int wire) {
        return Literals.withSign(lits.get(wire >> 1), (wire & 1) == 0);
    }

    /** A conjunction takes in those below it that nothing else reads. */
    private void collectOperands(int gate) {
        operands.clear();
        int kind = gates.kind(gate);
        int count = kind == Gates.INPUT ? 0 : kind <= Gates.XOR ? 2 : 3;
        for (int i = 0; i < count; i++) {
            operands.add(gates.operand(gate, i));
        }
        for (int i = 0; kind == Gates.AND && i < operands.size(); ) {
            int inner = operands.get(i) >> 1;
            if ((operands.get(i) & 1) == 0
                    && gates.kind(inner) == Gates.AND
                    && !gates.isShared(inner)
                    && !hasLiteral(inner)) {
                operands.set(i, gates.operand(inner, 0));
                operands.add(gates.operand(inner, 1));
            } else {
                i++;
            }
        }
    }

    private void define(int gate) {
        budget.spend(1 + operands.size());
        int out = sat.newLiteral();
        tie(gate, out);
        int kind = gates.kind(gate);
        if (kind == Gates.AND) {
            for (int i = 0; i < operands.size(); i++) {
                add(Literals.negate(out), known(operands.get(i)), known(operands.get(i)));
            }
            clause.clear();
            clause.add(out);
            for (int i = 0; i < operands.size(); i++) {
                clause.add(known(Gates.not(operands.get(i))));
            }
            sat.addClause(clause);
            return;
        }
        // Each of the other gates is its own dual, up to the sign of its first operand.
        for (int sign = 0; sign < 2 && kind != Gates.INPUT; sign++) {
            int result = Literals.withSign(out, sign == 1);
            int first = operands.get(0);
            int b = known(operands.get(1) ^ sign);
            int c = kind == Gates.XOR ? Literals.negate(b) : known(operands.get(2) ^ sign);
            if (kind == Gates.MAJORITY) {
                add(result, known(first ^ sign), b);
                add(result, known(first ^ sign), c);
                add(result, b, c);
            } else {
                add(result, known(kind == Gates.XOR ? first : Gates.not(first)), b);
                add(result, known(kind == Gates.XOR ? Gates.not(first) : first), c);
            }
        }
    }

    private void add(int a, int b, int c) {
        clause.clear();
        clause.add(a, b);
        clause.add(c);
        sat.addClause(clause);
    }

    private void tie(int gate, int lit) {
        while (lits.size() <= gate) {
            lits.add(NO_LITERAL);
        }
        while (wires.size() <= Literals.variable(lit)) {
            wires.add(0);
        }
        lits.set(gate, lit);
        wires.set(Literals.variable(lit), 2 * gate);
        tied.add(gate);
    }

    /** The gates that are true after a satisfiable search. An input that the search does not know is false. */
    public BitSet values() {
        BitSet values = new BitSet(gates.size());
        for (int gate = 1; gate < gates.size(); gate++) {
            if (hasLiteral(gate) ? sat.isTrue(lits.get(gate)) : computed(values, gate)) {
                values.set(gate);
            }
        }
        return values;
    }

    private boolean computed(BitSet values, int gate) {
        boolean a = isTrue(values, gates.operand(gate, 0));
        boolean b = isTrue(values, gates.operand(gate, 1));
        boolean c = isTrue(values, gates.operand(gate, 2));
        return switch (gates.kind(gate)) {
            case Gates.AND -> a && b;
            case Gates.XOR -> a != b;
            case Gates.CHOICE -> a ? b : c;
            case Gates.MAJORITY -> a == b ? a : c;
            default -> false;
        };
    }

    public static boolean isTrue(BitSet values, int wire) {
        return values.get(wire >> 1) == ((wire & 1) == 0);
    }

    public int mark() {
        return tied.size();
    }

    public void forget(int mark) {
        while (tied.size() > mark) {
            int gate = tied.pop();
            wires.set(Literals.variable(lits.get(gate)), 0);
            lits.set(gate, NO_LITERAL);
        }
    }
}
