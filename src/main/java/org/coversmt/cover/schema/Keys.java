package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.axiom.Stratification;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.axiom.Universal;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Tells the general axioms that a new row satisfies by having, in some columns, values that no other row has. Keys and
 * functional dependencies are such. A solver judges that, so their spelling does not matter.
 */
final class Keys {
    private static final long TICKS_PER_QUESTION = 100_000;

    private final Workspace whole;
    private final TermFactory terms;
    private final Map<Symbol, Term> used;
    private final Set<Symbol> bound;
    private final List<Axiom> all;

    /**
     * {@code used} has the functions that the formula applies to what may be new, each with an example; {@code bound} has
     * those that axioms over more than rows mention.
     */
    Keys(Workspace whole, Map<Symbol, Term> used, Set<Symbol> bound) {
        this.whole = whole;
        this.terms = whole.terms();
        this.used = used;
        all = whole.axioms().all();
        this.bound = bound;
    }

    /** Whether all variables of an axiom have declared or listed sorts. */
    static boolean rangesOverRows(Axiom axiom) {
        return axiom.sorts().stream().allMatch(sort -> sort.isUninterpreted() || sort.isListed());
    }

    /** Columns whose fresh values make an axiom true wherever it takes a new row of a sort. Throws if there are none. */
    List<Symbol> freshColumns(Axiom axiom, Sort sort, Term row) {
        Universal universal = axiom.universal(terms);
        List<Symbol> columns = Subterms.of(universal.body()).keys().stream()
                .filter(term -> term.has(Symbol.Role.DECLARED)
                        && term.arity() == 1
                        && term.arg(0).sort() == sort
                        && universal.variables().contains(term.arg(0)))
                .map(Term::symbol)
                .distinct()
                // A fresh row for a value brings the axioms of its own sort in.
                .sorted(Comparator.comparing(
                        column -> whole.axioms().quantifiedSorts().contains(column.range())))
                .toList();
        List<Symbol> free =
                columns.stream().filter(column -> obstacle(column) == null).toList();
        List<List<Symbol>> choices = new ArrayList<>(List.of(List.of()));
        free.forEach(column -> choices.add(List.of(column)));
        choices.add(free);
        for (List<Symbol> choice : rangesOverRows(axiom) ? choices : List.<List<Symbol>>of()) {
            if (holdsWithFresh(universal, sort, choice)) {
                return choice;
            }
        }
        throw Schema.refusal(whole, axiom, cause(axiom, sort, columns, row));
    }

    private String cause(Axiom axiom, Sort sort, List<Symbol> columns, Term row) {
        for (Symbol column : rangesOverRows(axiom) ? columns : List.<Symbol>of()) {
            String obstacle = obstacle(column);
            if (obstacle != null && holdsWithFresh(axiom.universal(terms), sort, List.of(column))) {
                return obstacle;
            }
        }
        Axioms alone = new Axioms();
        alone.add(axiom);
        String cycle = Stratification.cycle(terms, alone);
        return "it may leave no element for " + Excerpt.of(row)
                + (cycle == null ? "" : ", and follows the cycle " + cycle);
    }

    /** Why new rows may not be free to have fresh values in a column, or null if they are. */
    private @Nullable String obstacle(Symbol column) {
        Term example = used.get(column);
        if (example != null) {
            return "it may constrain " + Excerpt.of(example);
        }
        if (bound.contains(column) || !checksLeaveRoom(column)) {
            return "another axiom may leave a new row no fresh value of " + column;
        }
        Sort range = column.range();
        return (range.isUninterpreted() ? hasTwins(column) : isInfinite(range))
                ? null
                : "a new row needs a fresh value of " + column + ", and " + range + " may have none";
    }

    /** Whether a sort has been seen to have, or to be able to gain, values without end. */
    private boolean isInfinite(Sort sort) {
        if (sort.isArray()) {
            Sort element = sort.array().element();
            return element.isNumeric()
                    || (element.isBool() && sort.array().index().isNumeric());
        }
        return !sort.hasArrays()
                && sort.closure().stream()
                        .anyMatch(part -> part.isNumeric()
                                || part.isRecursive()
                                || (part.isUninterpreted() && whole.axioms().allowsSpare(part)));
    }

    /** Whether no axiom of one variable mentions a column, or else all stay true as its number rises, or all as it falls. */
    private boolean checksLeaveRoom(Symbol column) {
        List<OneVariableAxiom> checks = all.stream()
                .filter(axiom -> axiom instanceof OneVariableAxiom
                        && axiom.fixedSymbols().contains(column))
                .map(OneVariableAxiom.class::cast)
                .toList();
        if (checks.isEmpty()
                || !column.range().isNumeric()
                || !checks.stream().allMatch(check -> check.appliesOnlyToVariable(column))) {
            return checks.isEmpty();
        }
        Term row = terms.variable("row", column.domain().get(0));
        Term value = terms.apply(column, row);
        Term moved = terms.variable("moved", column.range());
        Term before = terms.and(
                checks.stream().map(check -> check.instance(terms, row)).toList());
        Term after = new Substitution(terms, Map.of(value, moved)).rewrite(before);
        return isValid(terms.and(before, terms.arithmetic().less(value, moved)), after)
                || isValid(terms.and(before, terms.arithmetic().less(moved, value)), after);
    }

    /**
     * Whether the value that a column has in a new row may be given a twin, with the same columns of its own. No axiom of
     * one variable tells them apart if it only applies functions to that, or compares it with what the value cannot be.
     */
    private boolean hasTwins(Symbol column) {
        Set<Term> avoided = new HashSet<>();
        for (Axiom axiom : all) {
            if (axiom instanceof UndefAxiom undef && undef.function() == column) {
                avoided.add(terms.constant(undef.target()));
            }
        }
        for (Axiom axiom : all) {
            boolean isCheck = axiom instanceof OneVariableAxiom;
            boolean bears = axiom instanceof ElementAxiom element
                    && element.sort() == column.range()
                    && (isCheck || !whole.axioms().allowsSpare(element.sort()));
            if (bears && !onlyApplies(axiom.universal(terms), avoided)) {
                return false;
            }
        }
        return true;
    }

    private static boolean onlyApplies(Universal axiom, Set<Term> avoided) {
        Term variable = axiom.variables().get(0);
        return Subterms.of(axiom.body()).keys().stream()
                .filter(term -> term.args().contains(variable))
                .allMatch(term -> term.has(Symbol.Role.DECLARED)
                        || (term.isEquation() && !Collections.disjoint(avoided, term.args())));
    }

    private boolean holdsWithFresh(Universal axiom, Sort sort, List<Symbol> columns) {
        List<Term> rows = axiom.variables().stream()
                .filter(variable -> variable.sort() == sort)
                .toList();
        List<Term> old = new ArrayList<>(Subterms.of(axiom.body()).keys());
        old.removeAll(Subterms.depending(List.of(axiom.body()), axiom.variables()));
        List<Term> cases = new ArrayList<>();
        for (Term row : rows) {
            List<Term> facts = differing(row, old);
            for (Symbol column : columns) {
                Term value = terms.apply(column, row);
                facts.addAll(differing(value, old));
                rows.forEach(other -> facts.add(
                        terms.implies(terms.equal(value, terms.apply(column, other)), terms.equal(row, other))));
            }
            cases.add(terms.and(facts));
        }
        return isValid(terms.or(cases), axiom.body());
    }

    private boolean isValid(Term premise, Term conclusion) {
        Workspace plain = whole.withAxioms(whole.axioms().enumerations());
        return Boolean.TRUE.equals(
                whole.budget().attempt(TICKS_PER_QUESTION, () -> plain.implies(premise, conclusion)));
    }

    private List<Term> differing(Term fresh, List<Term> old) {
        List<Term> facts = new ArrayList<>();
        for (Term term : old) {
            if (term.sort() == fresh.sort()) {
                facts.add(terms.not(terms.equal(fresh, term)));
            }
        }
        return facts;
    }
}
