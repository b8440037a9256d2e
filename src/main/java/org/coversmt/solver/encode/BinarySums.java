package org.coversmt.solver.encode;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.coversmt.arith.ArithmeticTheory;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.sat.Literals;

/**
 * Encodes bounds on sums of integers that have two values each as decision diagrams over literals (Een and Sorensson). Clauses propagate
 * those far more cheaply than rows do.
 */
final class BinarySums {
    /** With fewer such integers the rows are cheap, and their linear relaxation is worth more than the speed. */
    static final int FEWEST_INTEGERS = 500;

    private static final int MOST_NODES = 5000;
    private static final int MOST_BITS = 40;

    private record Summand(long weight, int lit) {}

    /** An integer is {@code low}, or one more if its literal holds. */
    private record Binary(Rational low, int isHigh) {}

    private final Circuit circuit;
    private final ArithmeticTheory theory;
    private final NavigableMap<Integer, Binary> binaries = new TreeMap<>();

    BinarySums(Circuit circuit, ArithmeticTheory theory) {
        this.circuit = circuit;
        this.theory = theory;
    }

    /** Hears of bounds {@code form <= 0} that are being asserted, each on one integer of the present scope. */
    void note(List<LinearForm> bounds) {
        Map<Integer, Rational> lows = new TreeMap<>();
        Map<Integer, Rational> highs = new HashMap<>();
        for (LinearForm bound : bounds) {
            Rational limit = bound.solvedFor(bound.variable(0)).constantPart();
            if (bound.coefficient(0).signum() < 0) {
                lows.put(bound.variable(0), limit.ceiling());
            } else {
                highs.put(bound.variable(0), limit.floor());
            }
        }
        lows.entrySet().removeIf(low -> !low.getValue().plus(Rational.ONE).equals(highs.get(low.getKey())));
        if (lows.size() >= FEWEST_INTEGERS) {
            lows.forEach((variable, low) -> {
                int isLow = theory.atMostZero(LinearForm.of(variable).plus(low.negate()), false);
                circuit.sat.activate(isLow);
                binaries.put(variable, new Binary(low, Literals.negate(isLow)));
            });
        }
    }

    void forgetFrom(int variable) {
        if (!binaries.isEmpty()) {
            binaries.tailMap(variable).clear();
        }
    }

    /** The literal of {@code form <= 0} or {@code form < 0}; {@link Literals#NONE} if it is no such sum, or its diagram is too large. */
    int atMostZero(LinearForm given, boolean strict) {
        if (binaries.isEmpty() || given.size() < 2) {
            return Literals.NONE;
        }
        LinearForm form = given.times(given.content().inverse());
        Rational room = form.constantPart().negate();
        List<Summand> summands = new ArrayList<>();
        for (int i = 0; i < form.size(); i++) {
            Binary binary = binaries.get(form.variable(i));
            Rational weight = form.coefficient(i);
            if (binary == null || weight.bits() > MOST_BITS) {
                return Literals.NONE;
            }
            room = room.minus(weight.times(
                    weight.signum() > 0 ? binary.low() : binary.low().plus(Rational.ONE)));
            summands.add(new Summand(
                    weight.abs().numerator().longValueExact(),
                    Literals.withSign(binary.isHigh(), weight.signum() > 0)));
        }
        room = strict ? room.ceiling().minus(Rational.ONE) : room.floor();
        summands.sort(Comparator.comparingLong(summand -> -summand.weight()));
        return room.bits() > MOST_BITS || summands.size() > MOST_NODES
                ? Literals.NONE
                : diagram(summands, room.numerator().longValueExact());
    }

    /** A node says that the summands from one on fit into some room. */
    private int diagram(List<Summand> summands, long room) {
        long[] rest = new long[summands.size() + 1];
        for (int i = summands.size() - 1; i >= 0; i--) {
            rest[i] = rest[i + 1] + summands.get(i).weight();
        }
        List<NavigableMap<Long, Integer>> layers = new ArrayList<>(List.of(new TreeMap<>(Map.of(room, Literals.NONE))));
        for (int i = 0, nodes = 0; i < summands.size(); i++) {
            NavigableMap<Long, Integer> next = new TreeMap<>();
            for (long left : layers.get(i).subMap(0L, rest[i]).keySet()) {
                next.put(left, Literals.NONE);
                next.put(left - summands.get(i).weight(), Literals.NONE);
            }
            nodes += next.size();
            circuit.budget.spend(next.size());
            if (nodes > MOST_NODES) {
                return Literals.NONE;
            }
            layers.add(next);
        }
        for (int i = summands.size(); i >= 0; i--) {
            for (Map.Entry<Long, Integer> node : layers.get(i).entrySet()) {
                long left = node.getKey();
                node.setValue(
                        left < 0 || left >= rest[i]
                                ? Literals.withSign(circuit.trueLit, left >= 0)
                                : gate(
                                        summands.get(i).lit(),
                                        Objects.requireNonNull(layers.get(i + 1)
                                                .get(left - summands.get(i).weight())),
                                        Objects.requireNonNull(layers.get(i + 1).get(left))));
            }
        }
        return Objects.requireNonNull(layers.get(0).get(room));
    }

    /** A choice in which {@code with} implies {@code without}. */
    private int gate(int lit, int with, int without) {
        if (with == without) {
            return with;
        }
        if (with == Literals.negate(circuit.trueLit) && without == circuit.trueLit) {
            return Literals.negate(lit);
        }
        int gate = circuit.sat.newLiteral();
        circuit.sat.addClause(Literals.negate(gate), without);
        circuit.sat.addClause(Literals.negate(gate), Literals.negate(lit), with);
        circuit.sat.addClause(gate, Literals.negate(with));
        circuit.sat.addClause(gate, lit, Literals.negate(without));
        return gate;
    }
}
