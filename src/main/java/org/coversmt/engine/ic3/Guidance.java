package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Location;
import org.coversmt.term.Term;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * Global guidance (Krishnan, Chen, Shoham and Gurfinkel). Lemmas that differ only in their constants are a sign that IC3 is counting.
 * Two of them lie on a line, and the cubes all along that line make one cube, which is worth trying to exclude.
 */
final class Guidance {
    private static final int MOST_BOUNDS = 12;
    private static final int GUESSES_PER_FAMILY = 8;

    /** A literal as what stays the same in a family, and its constant. A bound says that the form and the constant sum to at most zero. */
    private record Part(Object pattern, Rational constant) {}

    private record Bound(LinearForm form, boolean strict) {}

    private static final class Family {
        Map<Object, Rational> last = Map.of();
        int guesses;
    }

    private final LinearTerms linear;
    private final Map<List<Object>, Family> families = new HashMap<>();
    private final Set<List<Object>> guessed = new HashSet<>();

    Guidance(Workspace workspace) {
        linear = new LinearTerms(workspace.terms(), workspace.budget());
    }

    /** A new cube that is worth excluding, now that a lemma has blocked an obligation, or null. */
    @Nullable
    List<Term> guess(Location location, List<Term> lemma, List<Term> obligation) {
        Map<Object, Rational> constants = new LinkedHashMap<>();
        lemma.stream().map(this::part).forEach(part -> constants.put(part.pattern(), part.constant()));
        Family family =
                families.computeIfAbsent(List.of(location, Set.copyOf(constants.keySet())), absent -> new Family());
        Map<Object, Rational> shifts = new LinkedHashMap<>(family.last);
        shifts.replaceAll(
                (pattern, old) -> Objects.requireNonNull(constants.get(pattern)).minus(old));
        shifts.values().removeIf(Rational::isZero);
        family.last = constants;
        if (shifts.isEmpty() || shifts.size() > MOST_BOUNDS || family.guesses >= GUESSES_PER_FAMILY) {
            return null;
        }
        // If the cubes only shrink, their moving bounds say no more than how far the frames reach, and the obligation
        // may do without them.
        boolean shrinks = shifts.values().stream().allMatch(shift -> shift.signum() > 0);
        List<Term> cube = shrinks
                ? obligation.stream()
                        .filter(literal -> !shifts.containsKey(part(literal).pattern()))
                        .toList()
                : alongLine(lemma, shifts);
        if (cube.isEmpty() || cube.equals(obligation) || !guessed.add(List.of(location, Set.copyOf(cube)))) {
            return null;
        }
        family.guesses++;
        return cube;
    }

    /** The union of the cubes from the one before the lemma on, by Fourier and Motzkin's elimination of the distance along the line. */
    private List<Term> alongLine(List<Term> lemma, Map<Object, Rational> shifts) {
        Set<Term> cube = new LinkedHashSet<>();
        for (Term literal : lemma) {
            Part part = part(literal);
            Rational shift = shifts.get(part.pattern());
            if (shift == null) {
                cube.add(literal);
            } else if (shift.signum() > 0 && part.pattern() instanceof Bound upper) {
                LinearForm form = upper.form().plus(part.constant());
                cube.add(linear.atMostZero(form.plus(shift.negate()), upper.strict()));
                for (Term other : lemma) {
                    Part second = part(other);
                    Rational back = shifts.getOrDefault(second.pattern(), Rational.ZERO);
                    if (back.signum() < 0 && second.pattern() instanceof Bound lower) {
                        cube.add(linear.atMostZero(
                                form.plus(
                                        lower.form().plus(second.constant()),
                                        shift.over(back).negate()),
                                upper.strict() || lower.strict()));
                    }
                }
            }
        }
        cube.removeIf(Term::isTrue);
        return new ArrayList<>(cube);
    }

    private Part part(Term literal) {
        LinearAtom bound = LinearAtom.ofBound(linear, literal);
        if (bound == null) {
            return new Part(literal, Rational.ZERO);
        }
        LinearForm form = bound.form()
                .times(
                        bound.form().isConstant()
                                ? Rational.ONE
                                : bound.form().content().inverse());
        boolean strict = bound.relation() == LinearAtom.Relation.NEGATIVE;
        boolean tightens = strict && linear.hasIntegerLeaves(form);
        return new Part(
                new Bound(form.withConstant(Rational.ZERO), strict && !tightens),
                tightens ? form.constantPart().floor().plus(Rational.ONE) : form.constantPart());
    }
}
