package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * The entries of the eliminated functions that a formula applies to kept arguments alone. A list of such arguments is a
 * <em>row</em>. An entry is like a constant, except that those of equal rows are equal.
 */
final class Rows {
    private final TermFactory terms;
    private final Job job;
    private final ListMap<Symbol, Term> entries = new ListMap<>();
    private final Set<Symbol> others;

    Rows(Job job, Term formula) {
        this.job = job;
        this.terms = job.terms();
        List<Term> applications = new ArrayList<>();
        others = new LinkedHashSet<>();
        for (Term term : job.elimination().openSubterms(List.of(formula)).keys()) {
            if (job.eliminates(term)) {
                applications.add(term);
                if (term.isConstant() || takesOpen(term)) {
                    others.add(term.symbol());
                }
            }
        }
        for (Term application : applications) {
            if (!others.contains(application.symbol())) {
                entries.add(application.symbol(), application);
            }
        }
    }

    private boolean takesOpen(Term application) {
        for (Term arg : application.args()) {
            if (job.isOpen(arg)) {
                return true;
            }
        }
        return false;
    }

    /** The entries, function by function. */
    Collection<List<Term>> columns() {
        return entries.lists();
    }

    /** The greatest number of entries of one function. */
    int height() {
        int height = 0;
        for (List<Term> column : columns()) {
            height = Math.max(height, column.size());
        }
        return height;
    }

    /** The eliminated symbols that are not these functions. */
    Set<Symbol> others() {
        return others;
    }

    Term areEqual(List<Term> row, List<Term> other) {
        List<Term> equations = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            equations.add(terms.equal(row.get(i), other.get(i)));
        }
        return terms.and(equations);
    }

    /** That no two entries of a function are in one row. */
    Term areApart(List<Term> column) {
        if (column.get(0).arity() == 1) {
            return terms.distinct(column.stream().map(entry -> entry.arg(0)).toList());
        }
        List<Term> pairs = new ArrayList<>();
        for (int second = 1; second < column.size(); second++) {
            job.spend(second);
            for (Term first : column.subList(0, second)) {
                pairs.add(terms.not(areEqual(first.args(), column.get(second).args())));
            }
        }
        return terms.and(pairs);
    }

    /** The conjuncts of a formula by the one row that each speaks of; null if one speaks of several, or of other symbols. */
    @Nullable
    ListMap<List<Term>, Term> conjunctsByRow(Term formula) {
        ListMap<List<Term>, Term> byRow = new ListMap<>();
        Set<List<Sort>> domains = new HashSet<>();
        entries.keys().forEach(function -> domains.add(function.domain()));
        if (!others.isEmpty() || domains.size() > 1) {
            return null;
        }
        for (Term conjunct : Junctions.operands(terms, Kind.AND, formula, job.elimination())) {
            Set<List<Term>> rows = new HashSet<>();
            for (Term term : job.elimination().openSubterms(List.of(conjunct)).keys()) {
                job.spend(1);
                if (job.eliminates(term)) {
                    rows.add(term.args());
                }
            }
            if (rows.size() > 1) {
                return null;
            }
            byRow.add(rows.isEmpty() ? List.of() : rows.iterator().next(), conjunct);
        }
        return byRow;
    }
}
