package org.coversmt.cover.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.word.Lowering;
import org.coversmt.term.word.Polynomial;
import org.jspecify.annotations.Nullable;

/** The exact steps for one word. Each gives what the conjuncts say for some value of it, or null unless they have the step's shape. */
final class Steps {
    private final WordJob job;
    private final TermFactory terms;
    private final Words words;
    private final Uses uses;
    private final Term variable;

    Steps(WordJob job, Uses uses) {
        this.job = job;
        this.uses = uses;
        terms = job.terms;
        words = job.words;
        variable = uses.variable;
    }

    /** An equation leaves the word one value. Unless {@code atAnyPrice}, one that must stay is used only if the word's image would be no simpler. */
    @Nullable
    Term solved(boolean atAnyPrice) {
        Term implied = null;
        for (Term conjunct : uses.conjuncts) {
            Inversion found = conjunct.isWordEquation()
                    ? Inversion.of(job, uses, variable, conjunct.arg(0), conjunct.arg(1))
                    : null;
            if (found != null && found.strength() == Inversion.Strength.EQUIVALENT) {
                return job.replaced(uses.without(terms, conjunct), Map.of(variable, found.value()));
            }
            implied = implied == null && found != null && found.strength() == Inversion.Strength.IMPLIED
                    ? found.value()
                    : implied;
        }
        Term parent = uses.parents.get(0);
        boolean isWorthIt =
                atAnyPrice || uses.parents.size() > 1 || (parent.is(WordOperator.SIGN_EXTEND) && isOnlyUse(parent));
        return implied == null || !isWorthIt ? null : at(implied);
    }

    Term at(Term value) {
        return job.replaced(uses.formula, Map.of(variable, value));
    }

    /** The word occurs once. The operation or the {@link Chain} above it gives way to its best value, or to a new word in its image. */
    @Nullable
    Term peeled() {
        Term parent = uses.parents.get(0);
        if (uses.parents.size() > 1
                || parent.kind() != Kind.WORD
                || !parent.sort().isWord()) {
            return null;
        }
        if (Chain.isOneToOne(parent)) {
            // All such operators go in one step, or a deep term would be copied once for each.
            Term top = parent;
            for (Term above = uses.onlyParent(top);
                    above != null && Chain.isOneToOne(above);
                    above = uses.onlyParent(top)) {
                top = above;
            }
            return job.replaced(
                    uses.formula, Map.of(top, job.variableFor(variable.symbol().name(), top)));
        }
        Chain chain = Chain.of(job, uses);
        return chain == null
                ? peeled(parent, new Image(job, parent, variable))
                : peeled(chain.top(), new Image(job, chain));
    }

    private @Nullable Term peeled(Term parent, Image image) {
        List<Term> cases = new ArrayList<>();
        for (Term extreme : bestValues(image, parent)) {
            cases.add(job.replaced(uses.formula, Map.of(parent, extreme)));
        }
        if (!cases.isEmpty()) {
            return terms.or(cases);
        }
        if (image.contains(parent) == null) {
            return null;
        }
        Term value = job.variableFor(variable.symbol().name(), parent);
        return terms.and(
                job.replaced(uses.formula, Map.of(parent, value)), Objects.requireNonNull(image.contains(value)));
    }

    private boolean isOnlyUse(Term term) {
        return uses.conjuncts.size() == 1 && uses.formula.atom().args().contains(term);
    }

    private List<Term> bestValues(Image image, Term parent) {
        Term atom = uses.formula.atom();
        if (uses.conjuncts.size() > 1
                || !(atom.isWordOrder() || atom.isWordEquation())
                || uses.isIn(atom.arg(0)) == uses.isIn(atom.arg(1))) {
            return List.of();
        }
        if (atom.isWordOrder()) {
            return isOnlyUse(parent)
                    ? image.extremes(
                            atom.operator().isSignedOrder(), (atom.arg(1) == parent) != uses.formula.isNegation())
                    : List.of();
        }
        Inversion above = uses.formula.isNegation() ? Inversion.of(job, uses, parent, atom.arg(0), atom.arg(1)) : null;
        List<Term> values = new ArrayList<>();
        if (above != null && above.strength() != Inversion.Strength.GUESSED) {
            values.addAll(image.extremes(false, false));
            values.addAll(image.extremes(false, true));
        }
        return values;
    }

    /** The word occurs only in one test for overflow, which is most and least likely at the ends of the two orders. */
    @Nullable
    List<Term> atEnds() {
        Term parent = uses.parents.get(0);
        if (uses.parents.size() > 1 || parent.kind() != Kind.WORD || !parent.isBool() || parent.isWordOrder()) {
            return null;
        }
        List<Term> cases = new ArrayList<>();
        for (Term end : ends()) {
            cases.add(at(end));
        }
        return cases;
    }

    private List<Term> ends() {
        Sort sort = variable.sort();
        return List.of(
                words.least(sort, false),
                words.greatest(sort, false),
                words.least(sort, true),
                words.greatest(sort, true));
    }

    /** Only slices of the word are used, so each piece between their ends is a word of its own. */
    @Nullable
    Term sliced() {
        TreeSet<Integer> cuts = new TreeSet<>();
        for (Term parent : uses.parents) {
            if (!parent.is(WordOperator.EXTRACT)) {
                return null;
            }
            cuts.add(parent.index());
            cuts.add(parent.index() + parent.width());
        }
        Map<Integer, Term> pieces = new HashMap<>();
        Map<Term, Term> slices = new HashMap<>();
        for (Term parent : uses.parents) {
            for (int low : cuts.subSet(parent.index(), parent.index() + parent.width())) {
                Term piece = pieces.computeIfAbsent(
                        low,
                        unused -> job.variableFor(
                                variable.symbol().name(),
                                words.extract(Objects.requireNonNull(cuts.higher(low)) - 1, low, variable)));
                slices.merge(parent, piece, (below, above) -> words.apply(WordOperator.CONCAT, above, below));
            }
        }
        return job.replaced(uses.formula, slices);
    }

    /** Equations and at most one disequation in which each bit stands alone are solved for all bits at once, as Boole did for one. */
    @Nullable
    Term bitwise() {
        Term zero = words.value(0, variable.sort());
        Term faults = zero;
        Term difference = null;
        for (Term term : uses.dependent.keys()) {
            boolean fits = term.isBool()
                    ? term.atom().isWordEquation()
                    : term == variable
                            || (term.kind() == Kind.WORD && term.operator().isBitwise());
            if (!fits) {
                return null;
            }
        }
        for (Term conjunct : uses.conjuncts) {
            Term differing = words.apply(
                    WordOperator.XOR, conjunct.atom().arg(0), conjunct.atom().arg(1));
            if (conjunct.isNegation() && difference != null) {
                return null;
            }
            difference = conjunct.isNegation() ? differing : difference;
            faults = conjunct.isNegation() ? faults : words.apply(WordOperator.OR, faults, differing);
        }
        Term solvable = terms.equal(atBothValues(WordOperator.AND, faults), zero);
        return difference == null
                ? solvable
                : terms.and(
                        solvable,
                        terms.not(terms.equal(
                                atBothValues(
                                        WordOperator.OR, words.apply(WordOperator.AND, difference, words.not(faults))),
                                zero)));
    }

    private Term atBothValues(WordOperator operator, Term word) {
        return words.apply(
                operator,
                job.replaced(word, Map.of(variable, words.value(0, word.sort()))),
                job.replaced(word, Map.of(variable, words.value(-1, word.sort()))));
    }

    /** The conjuncts with the operators above the word written as comparisons and masks, where they can be. The word stays. */
    @Nullable
    Term respelled() {
        Map<Term, Term> spellings = new HashMap<>();
        for (Term term : uses.dependent.keys()) {
            Term other = spelling(term);
            if (other != null) {
                spellings.put(term, other);
            }
        }
        return spellings.isEmpty() ? null : job.replaced(uses.formula, spellings);
    }

    private @Nullable Term spelling(Term term) {
        if (term.kind() == Kind.DISTINCT && term.arg(0).sort().isWord()) {
            return Shapes.pairwise(terms, term, job.job.budget());
        }
        if (term.isComparison()) {
            // Without a model, a word that is only converted may still be taken for an integer, which reads better.
            return job.model == null ? null : betweenWords(term);
        }
        for (int side = 0; side < 2 && term.isWordEquation(); side++) {
            Term joined = term.arg(side);
            if (joined.is(WordOperator.CONCAT) && uses.isIn(joined)) {
                int low = joined.arg(1).width();
                return terms.and(
                        terms.equal(joined.arg(0), words.extract(joined.width() - 1, low, term.arg(1 - side))),
                        terms.equal(joined.arg(1), words.extract(low - 1, 0, term.arg(1 - side))));
            }
        }
        if (term.kind() != Kind.WORD) {
            return null;
        }
        Term last = term.arg(term.arity() - 1);
        return switch (term.operator()) {
            case UADDO, SADDO, SSUBO -> new Lowering(terms).of(term);
            case UMULO ->
                words.apply(
                        WordOperator.ULT,
                        words.apply(
                                WordOperator.UDIV, words.value(-1, last.sort()), uses.isIn(last) ? term.arg(0) : last),
                        uses.isIn(last) ? last : term.arg(0));
            case UREM ->
                last.isWordValue() && last.bits().bitCount() == 1
                        ? words.apply(WordOperator.AND, term.arg(0), words.apply(WordOperator.SUB, last, 1))
                        : null;
            default -> null;
        };
    }

    /** A comparison of the value of a word with an integer. Outside the range of words, it says the same of all words as of zero. */
    private @Nullable Term betweenWords(Term comparison) {
        int side = uses.isIn(comparison.arg(0)) ? 0 : 1;
        Term natural = comparison.arg(side);
        Term integer = comparison.arg(1 - side);
        if (!natural.is(WordOperator.TO_NAT) || uses.isIn(integer)) {
            return null;
        }
        Term word = natural.arg(0);
        Term[] sides = {word, word};
        sides[1 - side] = words.fromInteger(integer, word.sort());
        Arithmetic arithmetic = terms.arithmetic();
        Term zero = arithmetic.numeral(Rational.ZERO, Sort.INT);
        Term fits = terms.and(
                arithmetic.lessEqual(zero, integer),
                arithmetic.less(integer, arithmetic.numeral(Words.count(word.width()), Sort.INT)));
        return comparison.isEquation()
                ? terms.and(fits, terms.equal(sides[0], sides[1]))
                : terms.ite(
                        fits,
                        words.apply(WordOperator.order(false, comparison.kind() == Kind.LESS), sides[0], sides[1]),
                        job.replaced(comparison, Map.of(natural, zero)));
    }

    /** The word says how far to shift. Each distance below the width is a case; in the last case the word stays, but shifts nothing. */
    @Nullable
    List<Term> byDistance() {
        Map<Term, Term> emptied = new HashMap<>();
        for (Term parent : uses.parents) {
            if (parent.kind() == Kind.WORD && parent.operator().isShift() && parent.arg(1) == variable) {
                emptied.put(parent, words.apply(parent.operator(), parent.arg(0), -1));
            }
        }
        if (emptied.isEmpty()) {
            return null;
        }
        List<Term> cases = new ArrayList<>();
        for (int distance = 0; distance < variable.width(); distance++) {
            cases.add(at(words.value(distance, variable.sort())));
        }
        cases.add(terms.and(
                words.apply(WordOperator.ULE, words.value(variable.width(), variable.sort()), variable),
                job.replaced(uses.formula, emptied)));
        return cases;
    }

    /** Values that may satisfy the conjuncts: those that meet each comparison or just miss it, and the ends of the orders. */
    Set<Term> guesses() {
        Set<Term> guesses = new LinkedHashSet<>();
        for (int offset : new int[] {0, 1, -1}) {
            for (Term atom : uses.dependent.keys()) {
                if (atom.isWordEquation() || atom.isWordOrder()) {
                    Inversion found = Inversion.of(job, uses, variable, atom.arg(0), atom.arg(1));
                    if (found != null) {
                        guesses.add(job.folded(words.apply(WordOperator.ADD, found.value(), offset)));
                    }
                }
            }
        }
        guesses.addAll(ends());
        return guesses;
    }

    /** The cases of {@link Boundaries}, if undoing the operators above the word leaves comparisons of sums and one {@link Pattern}. */
    @Nullable
    List<Term> undone() {
        Thresholds thresholds = new Thresholds(job, uses);
        Map<Term, Term> spellings = new HashMap<>();
        for (Term atom : uses.dependent.keys()) {
            Term other = thresholds.of(atom);
            if (other != null) {
                spellings.put(atom, other);
            }
        }
        Pattern all = null;
        List<Term> rest = new ArrayList<>();
        for (Term conjunct : uses.conjuncts) {
            Pattern pattern = spellings.containsKey(conjunct) ? null : Pattern.of(job, uses, conjunct);
            if (pattern != null && (all == null || all.word() == pattern.word())) {
                all = all == null ? pattern : all.and(job, pattern);
            } else {
                rest.add(job.replaced(conjunct, spellings));
            }
        }
        if (all == null) {
            return spellings.isEmpty() ? null : Boundaries.cases(job, new Uses(job, variable, rest));
        }
        // From here on the variable stands for the sum that has the pattern.
        Polynomial sum = job.polynomials.of(all.word());
        Term old = Polynomial.leaf(variable)
                .minus(sum.without(variable))
                .times(sum.coefficient(variable))
                .toTerm(words);
        return Boundaries.cases(
                job,
                new Uses(
                        job,
                        variable,
                        List.of(
                                terms.equal(words.apply(WordOperator.AND, variable, all.mask()), all.bits()),
                                all.conditions(),
                                job.replaced(terms.and(rest), Map.of(variable, old)))));
    }
}
