package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermWalker;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * A formula with its eliminated symbols decided as a model decides them. Each open term becomes its kept name, or a
 * fresh element that differs from everything else; the entries of functions at fresh elements, and of eliminated
 * functions, become their values, on condition that entries with equal arguments agree. The result keeps the Boolean
 * structure, holds in the model, and implies the cover. One formula has finitely many cofactors.
 *
 * <p>The formula must already have the instances of all axioms on its open terms, and none of those may take part in
 * arithmetic.
 */
public final class Cofactor extends TermWalker {
    private static final int NAMED = -1;

    /** A term that is a fresh element under some conditions, and otherwise {@code kept}, if it has that. */
    private record Image(@Nullable Term kept, Map<Integer, Term> freshIf) {
        static Image of(Term kept) {
            return new Image(kept, Map.of());
        }
    }

    /** The kept arguments of an entry, and its value: a name, or null and the number of a fresh element. */
    private record Entry(List<Term> arguments, @Nullable Term name, int element) {}

    private final Job job;
    private final TermFactory terms;
    private final Evaluator model;
    private final ModelNames names;
    private final Map<Term, Image> images = new HashMap<>();

    /** By function and fresh arguments. */
    private final ListMap<IntTuple, Entry> entries = new ListMap<>();

    private final Set<Term> conditions = new LinkedHashSet<>();
    private final Set<Term> choices = new LinkedHashSet<>();
    private boolean isSubstitution = true;
    private final Term formula;

    public Cofactor(Job job, Evaluator model, Term open) {
        this.job = job;
        this.terms = job.terms();
        this.model = model;
        names = new ModelNames(job, model, List.of(open), true);
        walk(open);
        List<Term> conjuncts = new ArrayList<>(List.of(kept(open)));
        conjuncts.addAll(conditions);
        formula = Shapes.flat(terms, Kind.AND, conjuncts);
    }

    public Term formula() {
        return formula;
    }

    /**
     * Equations for the eliminated constants under which the open formula simply is this one, or null if there are
     * none. Their negation tells a solver at once what it would otherwise have to find by comparing the two.
     */
    public @Nullable Term substitution() {
        return isSubstitution ? terms.and(choices) : null;
    }

    @Override
    protected boolean enter(Term term) {
        return job.isOpen(term) && !images.containsKey(term);
    }

    @Override
    protected void leave(Term term) {
        job.spend(1 + term.arity());
        Image image;
        if (term.isApplication()) {
            image = application(term);
        } else if (term.isEquation()) {
            image = Image.of(equation(imageOf(term.arg(0)), imageOf(term.arg(1))));
        } else if (term.kind() == Kind.ITE && !term.isBool()) {
            image = choice(kept(term.arg(0)), imageOf(term.arg(1)), imageOf(term.arg(2)));
        } else if (term.kind() == Kind.DISTINCT) {
            image = Image.of(distinct(term));
        } else {
            Term[] args = new Term[term.arity()];
            for (int i = 0; i < args.length; i++) {
                args[i] = kept(term.arg(i));
            }
            image = Image.of(terms.withArguments(term, args));
        }
        images.put(term, image);
    }

    private Image application(Term term) {
        int[] pattern = new int[term.arity() + 1];
        pattern[term.arity()] = term.symbol().serial();
        List<Term> arguments = new ArrayList<>();
        for (int i = 0; i < term.arity(); i++) {
            Term name = settled(term.arg(i));
            pattern[i] = name == null ? model.value(term.arg(i)) : NAMED;
            if (name != null) {
                arguments.add(name);
            }
        }
        if (arguments.size() == term.arity() && !job.eliminates(term)) {
            return Image.of(terms.apply(term.symbol(), arguments.toArray(new Term[0])));
        }
        Entry entry = new Entry(arguments, names.of(term), model.value(term));
        isSubstitution &= term.isConstant() && entry.name() != null;
        if (isSubstitution) {
            choices.add(terms.equal(term, Objects.requireNonNull(entry.name())));
        }
        agreeWithEarlier(new IntTuple(pattern), entry);
        return entry.name() == null
                ? new Image(null, Map.of(entry.element(), terms.bool(true)))
                : Image.of(entry.name());
    }

    private void agreeWithEarlier(IntTuple pattern, Entry entry) {
        for (Entry earlier : entries.get(pattern)) {
            job.spend(1);
            if (earlier.element() != entry.element() || earlier.name() != entry.name()) {
                List<Term> equalArguments = new ArrayList<>();
                for (int i = 0; i < entry.arguments().size(); i++) {
                    equalArguments.add(terms.equal(
                            earlier.arguments().get(i), entry.arguments().get(i)));
                }
                Term agree = earlier.name() == null || entry.name() == null
                        ? terms.bool(false)
                        : terms.equal(earlier.name(), entry.name());
                conditions.add(terms.implies(terms.and(equalArguments), agree));
            }
        }
        entries.add(pattern, entry);
    }

    /**
     * The kept term that an argument is in the model, or null for a fresh element; that it is so becomes a condition.
     */
    private @Nullable Term settled(Term argument) {
        Image image = imageOf(argument);
        if (image.freshIf().isEmpty()) {
            return image.kept();
        }
        Term fresh = image.freshIf().get(model.value(argument));
        boolean isFresh = fresh != null && model.holds(fresh);
        conditions.add(isFresh ? fresh : isKept(image));
        return isFresh ? null : image.kept();
    }

    private Term isKept(Image image) {
        return terms.not(terms.or(image.freshIf().values()));
    }

    private Term equation(Image left, Image right) {
        List<Term> cases = new ArrayList<>();
        if (left.kept() != null && right.kept() != null) {
            cases.add(terms.and(isKept(left), isKept(right), terms.equal(left.kept(), right.kept())));
        }
        for (Map.Entry<Integer, Term> fresh : left.freshIf().entrySet()) {
            cases.add(terms.and(fresh.getValue(), right.freshIf().getOrDefault(fresh.getKey(), terms.bool(false))));
        }
        return terms.or(cases);
    }

    private Image choice(Term condition, Image then, Image otherwise) {
        if (condition.isValue()) {
            return condition.isTrue() ? then : otherwise;
        }
        Map<Integer, Term> freshIf = new LinkedHashMap<>();
        for (Image branch : List.of(then, otherwise)) {
            job.spend(branch.freshIf().size());
            for (int element : branch.freshIf().keySet()) {
                freshIf.put(
                        element,
                        Shapes.ite(
                                terms,
                                condition,
                                then.freshIf().getOrDefault(element, terms.bool(false)),
                                otherwise.freshIf().getOrDefault(element, terms.bool(false))));
            }
        }
        if (then.kept() == null || otherwise.kept() == null) {
            return new Image(then.kept() == null ? otherwise.kept() : then.kept(), freshIf);
        }
        return new Image(terms.ite(condition, then.kept(), otherwise.kept()), freshIf);
    }

    private Term distinct(Term term) {
        List<Term> named = new ArrayList<>();
        Set<Integer> fresh = new HashSet<>();
        for (Term operand : term.args()) {
            Term name = settled(operand);
            if (name != null) {
                named.add(name);
            } else if (!fresh.add(model.value(operand))) {
                return terms.bool(false);
            }
        }
        return terms.distinct(named);
    }

    /** What a formula or an operand of arithmetic becomes. Neither can be a fresh element. */
    private Term kept(Term term) {
        Image image = imageOf(term);
        if (image.kept() == null || !image.freshIf().isEmpty()) {
            throw new IllegalStateException("a fresh element takes part in arithmetic: " + Excerpt.of(term));
        }
        return image.kept();
    }

    private Image imageOf(Term term) {
        Image image = images.get(term);
        return image == null ? Image.of(term) : image;
    }
}
