package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates functions without going through the ways in which their {@link Rows} may coincide. With a constant for each
 * entry, a formula has a cover that is too weak, if anything; with one constant for all entries of a function, one that
 * is too strong. Often the two agree. Or the formula keeps the rows apart, or speaks of one row at a time.
 */
final class RowElimination {
    /** Fewer rows have few partitions, whose cases read well. */
    private static final int LEAST_ROWS = 3;

    private static final int LEAST_ROWS_TO_TAKE_SINGLY = 5;
    private static final int LEAST_UNIFORM_ROWS = 8;
    private static final long TICKS_AT_LEAST = 50_000;
    private static final long TICKS_PER_TERM = 200;

    /** For each row, its conjuncts with one constant for each function; and the conjuncts that speak of no row. */
    private record Needs(List<List<Term>> rows, List<Term> formulas, List<Term> kept) {}

    private final Job job;
    private final TermFactory terms;
    private final Rows rows;
    private final Term formula;
    private final long ticks;

    /** The other eliminated symbols, and the constants that stand for entries. */
    private final Job inner;

    private RowElimination(Job job, Rows rows, Term instantiated) {
        this.job = job;
        this.terms = job.terms();
        this.rows = rows;
        // A constant obeys no axiom of the function that it stands for.
        formula = OpenInstantiator.withUndefInstances(job, instantiated);
        ticks = TICKS_AT_LEAST
                + TICKS_PER_TERM
                        * job.elimination().openSubterms(List.of(formula)).size();
        inner = job.eliminatingOnly(rows.others()).nested();
    }

    /** The cover of a formula that has its instances of one-variable axioms, or null if it has none of these shapes. */
    static @Nullable Term cover(Job job, Term formula) {
        if (job.nesting() > 0 || !job.elimination().mayHaveFunctions()) {
            return null;
        }
        Rows rows = new Rows(job, formula);
        Term cover = rows.height() < LEAST_ROWS ? null : new RowElimination(job, rows, formula).cover();
        if (cover != null) {
            job.note("The entries of the eliminated functions are taken for constants.");
        }
        return cover;
    }

    /**
     * The cover of conjuncts that say the same of each of many rows, or null if they are not such. The calculus would give
     * a clause for each pair of rows, and all would be valid.
     */
    static @Nullable Term coverOfUniform(Job job, List<Term> literals) {
        if (job.nesting() > 0 || !job.elimination().mayHaveFunctions() || literals.size() < LEAST_UNIFORM_ROWS) {
            return null;
        }
        Term formula = job.terms().and(literals);
        Rows rows = new Rows(job, formula);
        return rows.height() < LEAST_UNIFORM_ROWS || !rows.others().isEmpty()
                ? null
                : new RowElimination(job, rows, formula).singly();
    }

    private @Nullable Term singly() {
        ListMap<List<Term>, Term> byRow = rows.conjunctsByRow(formula);
        Needs needs = byRow == null ? null : needs(byRow);
        RowBounds bounds = needs == null ? null : RowBounds.of(inner, needs.rows(), needs.formulas());
        return needs == null || bounds == null || bounds.mayClash() ? null : byPairs(needs, bounds);
    }

    private @Nullable Term cover() {
        ListMap<List<Term>, Term> byRow = rows.conjunctsByRow(formula);
        Needs needs = byRow == null ? null : needs(byRow);
        RowBounds bounds = needs == null ? null : RowBounds.of(inner, needs.rows(), needs.formulas());
        if (needs != null && bounds != null && !bounds.mayClash()) {
            return byPairs(needs, bounds);
        }
        Term strong = briefly(() -> coverOf(with(entriesAsOne(true), formula)));
        if (strong != null && strong.isTrue()) {
            return strong;
        }
        Map<Term, Term> separately = new HashMap<>();
        rows.columns().forEach(column -> column.forEach(entry -> separately.put(entry, constantFor(entry))));
        Term apart = rowsIfApart();
        if (apart != null) {
            return terms.and(apart, coverOf(with(separately, formula)));
        }
        Term weak = strong == null || strong.isFalse() ? null : briefly(() -> coverOf(with(separately, formula)));
        if (weak != null && strong != null && isRefuted(weak, terms.not(strong))) {
            return weak;
        }
        return needs == null ? null : bounds != null ? byPairs(needs, bounds) : byFirstRows(needs);
    }

    /** With {@code sparingUndef}, an entry that an undef axiom may decide has the constant only where it does not. */
    private Map<Term, Term> entriesAsOne(boolean sparingUndef) {
        Map<Term, Term> values = new HashMap<>();
        for (List<Term> column : rows.columns()) {
            Term constant = constantFor(column.get(0));
            List<UndefAxiom> undefs =
                    job.workspace().axioms().undefAxioms(column.get(0).symbol());
            for (Term entry : column) {
                values.put(
                        entry,
                        undefs.isEmpty() || !sparingUndef
                                ? constant
                                : terms.ite(
                                        terms.equal(
                                                entry.arg(0),
                                                terms.constant(undefs.get(0).source())),
                                        terms.constant(undefs.get(0).target()),
                                        constant));
            }
        }
        return values;
    }

    /** That the rows of each function differ, if the formula has been shown to say so, and otherwise null. */
    private @Nullable Term rowsIfApart() {
        List<Term> apart = new ArrayList<>();
        for (List<Term> column : rows.columns()) {
            // Saying it of all rows takes a term for each pair, so one pair is tried first.
            if (column.size() > 1 && !isRefuted(formula, terms.not(rows.areApart(column.subList(0, 2))))) {
                return null;
            }
            apart.add(rows.areApart(column));
        }
        return isRefuted(formula, terms.not(terms.and(apart)), ticks * rows.height()) ? terms.and(apart) : null;
    }

    private Needs needs(ListMap<List<Term>, Term> byRow) {
        Substitution asOne = new Substitution(terms, entriesAsOne(false), job.budget());
        List<List<Term>> keys = new ArrayList<>(byRow.keys());
        keys.remove(List.<Term>of());
        return new Needs(
                keys,
                keys.stream()
                        .map(row -> asOne.rewrite(terms.and(byRow.get(row))))
                        .toList(),
                byRow.get(List.of()));
    }

    /** Equal rows need one witness for all their conjuncts. The first of them asks for that, of itself and those after it. */
    private @Nullable Term byFirstRows(Needs needs) {
        int count = needs.rows().size();
        if (count < LEAST_ROWS_TO_TAKE_SINGLY) {
            return null;
        }
        List<Term> parts = new ArrayList<>(needs.kept());
        for (int first = 0; first < count; first++) {
            List<Term> together = new ArrayList<>();
            for (int other = first; other < count; other++) {
                together.add(terms.implies(
                        areEqual(needs, first, other), needs.formulas().get(other)));
            }
            parts.add(coverOf(terms.and(together)));
        }
        return Shapes.flat(terms, Kind.AND, parts);
    }

    private Term byPairs(Needs needs, RowBounds bounds) {
        List<Term> formulas = needs.formulas();
        Set<Term> singly = new LinkedHashSet<>(needs.kept());
        formulas.forEach(need -> singly.addAll(Junctions.conjuncts(terms, coverOf(need))));
        List<Term> parts = new ArrayList<>(singly);
        for (int second = 1; bounds.mayClash() && second < formulas.size(); second++) {
            job.spend(second);
            for (int first = 0; first < second; first++) {
                Term equal = bounds.mayClash(first, second) ? areEqual(needs, first, second) : terms.bool(false);
                if (!equal.isFalse()) {
                    List<Term> more = new ArrayList<>(
                            Junctions.conjuncts(terms, coverOf(terms.and(formulas.get(first), formulas.get(second)))));
                    more.removeAll(singly);
                    parts.add(terms.implies(equal, terms.and(more)));
                }
            }
        }
        return Shapes.flat(terms, Kind.AND, parts);
    }

    private Term areEqual(Needs needs, int row, int other) {
        return rows.areEqual(needs.rows().get(row), needs.rows().get(other));
    }

    private Term constantFor(Term entry) {
        Term constant = terms.variable(entry.symbol().name(), entry.sort());
        inner.elimination().addVariable(constant.symbol());
        return constant;
    }

    private Term with(Map<Term, Term> values, Term original) {
        return new Substitution(terms, values, job.budget()).rewrite(original);
    }

    private Term coverOf(Term withConstants) {
        return Splitter.coverOfInstantiated(inner, withConstants);
    }

    private @Nullable Term briefly(Supplier<Term> cover) {
        try {
            return job.budget().attempt(ticks, cover);
        } catch (Rejection noCover) {
            return null;
        }
    }

    private boolean isRefuted(Term one, Term other) {
        return isRefuted(one, other, ticks);
    }

    /** Whether two formulas have been shown to have no model where the cover must be exact. */
    private boolean isRefuted(Term one, Term other, long allowed) {
        List<Term> all = new ArrayList<>(job.whole().keptConjuncts());
        all.addAll(List.of(one, other));
        return Boolean.FALSE.equals(
                job.budget().attempt(allowed, () -> job.workspace().isSatisfiable(all)));
    }
}
