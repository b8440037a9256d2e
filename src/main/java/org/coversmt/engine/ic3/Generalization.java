package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Location;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Widens a cube that no step enters from a frame, so that excluding it teaches more: by cores, by dropping literals,
 * and by putting a Farkas combination in the place of two bounds, which is how relations between counters are found.
 */
final class Generalization {
    private static final int MOST_BOUNDS_COMBINED = 6;

    private final Frames frames;
    private final Location location;
    private final TermFactory terms;
    private final LinearTerms linear;

    /** How often each literal has been kept. Those that have seldom mattered are dropped first. */
    private final Map<Term, Integer> uses = new HashMap<>();

    Generalization(Workspace workspace, Frames frames, Location location) {
        this.location = location;
        this.frames = frames;
        this.terms = workspace.terms();
        linear = new LinearTerms(terms, workspace.budget());
    }

    /**
     * A wider cube with no initial state that no step enters from a frame. {@code core} is what the cube needed for
     * that.
     */
    List<Term> widen(List<Term> cube, List<Term> core, int frame) {
        List<Term> current = withoutIdleLiterals(avoidingInitial(core, cube), frame);
        for (List<Term> wider = combined(current, frame); wider != null; wider = combined(current, frame)) {
            current = wider;
        }
        current.forEach(literal -> uses.merge(literal, 1, Integer::sum));
        return current;
    }

    private List<Term> withoutIdleLiterals(List<Term> cube, int frame) {
        List<Term> current = cube;
        for (Term literal : cube.stream()
                .sorted(Comparator.comparingInt(each -> uses.getOrDefault(each, 0)))
                .toList()) {
            List<Term> others = new ArrayList<>(current);
            List<Term> wider = others.remove(literal) ? tryCube(others, frame) : null;
            current = wider == null ? current : wider;
        }
        return current;
    }

    private @Nullable List<Term> combined(List<Term> cube, int frame) {
        List<Term> bounds = cube.stream()
                .filter(literal -> literal.isComparison() && !literal.isEquation())
                .toList();
        for (int second = 1; second < bounds.size() && bounds.size() <= MOST_BOUNDS_COMBINED; second++) {
            for (Term first : bounds.subList(0, second)) {
                for (Term sum : combinations(first, bounds.get(second))) {
                    List<Term> others = new ArrayList<>(cube);
                    others.removeAll(List.of(first, bounds.get(second), sum));
                    others.add(sum);

                    List<Term> wider = sum.isValue() ? null : tryCube(others, frame);
                    if (wider != null) {
                        return wider;
                    }
                }
            }
        }
        return null;
    }

    /** The sums of two bounds that cancel a variable, and the plain sum. */
    private Set<Term> combinations(Term first, Term second) {
        LinearForm one = weak(first);
        LinearForm other = weak(second);
        boolean strict = isStrictOverReals(first) || isStrictOverReals(second);
        Set<Term> sums = new LinkedHashSet<>();
        for (int i = 0; i < one.size(); i++) {
            Rational opposite = other.coefficientOf(one.variable(i));
            if (opposite.signum() == -one.coefficient(i).signum()) {
                sums.add(linear.atMostZero(
                        one.plus(other, one.coefficient(i).over(opposite).negate()), strict));
            }
        }
        sums.add(linear.atMostZero(one.plus(other), strict));
        return sums;
    }

    private boolean isStrictOverReals(Term bound) {
        return bound.kind() == Kind.LESS && bound.arg(0).sort() == Sort.REAL;
    }

    private LinearForm weak(Term bound) {
        return linear.difference(bound)
                .plus(bound.kind() == Kind.LESS && !isStrictOverReals(bound) ? Rational.ONE : Rational.ZERO);
    }

    private @Nullable List<Term> tryCube(List<Term> cube, int frame) {
        if (frames.meets(location, 0, cube).isPossible()) {
            return null;
        }
        Frames.Answer answer = frames.enters(location, frame, cube);
        return answer.isPossible() ? null : avoidingInitial(answer.core(), cube);
    }

    /** A core with as many more of its cube's literals as keep the initial states out. */
    private List<Term> avoidingInitial(List<Term> core, List<Term> cube) {
        if (core.size() == cube.size() || !frames.meets(location, 0, core).isPossible()) {
            return core;
        }
        Set<Term> coreFirst = new LinkedHashSet<>(core);
        coreFirst.addAll(cube);
        List<Term> needed =
                frames.meets(location, 0, new ArrayList<>(coreFirst)).core();
        return cube.stream()
                .filter(literal -> core.contains(literal) || needed.contains(literal))
                .toList();
    }
}
