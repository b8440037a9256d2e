package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Instantiator;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Whether a cover that ignores some general axioms is exact under them too. It is if any model of the axioms can take the
 * new elements that a witness needs. Each axiom about a sort that gains rows must be one of the {@link Keys} that fresh
 * values satisfy. One about numbers or structured values must have none of its symbols applied to a new element. New
 * numbers do no harm otherwise, since an elementary extension has them. That also has new rows of the {@link EndlessSorts},
 * so the symbols of axioms over those must not be applied to a new number or structured value either.
 */
final class Independence {
    private final Workspace whole;
    private final List<Axiom> general;
    private final Elimination elimination;

    /** For each symbol, the first axiom that mentions it; and the first that does and ranges over more than rows. */
    private final Map<Symbol, Axiom> owners = new HashMap<>();

    private final Map<Symbol, Axiom> ownersBeyondRows = new HashMap<>();
    private final Map<Symbol, Axiom> ownersWithoutEnd;
    private @Nullable Axiom aboutArrays;
    private final Set<Term> maybeNew = new HashSet<>();

    /** The sorts that may gain rows, each with a term that is to blame. */
    private final Map<Sort, Term> growing = new LinkedHashMap<>();

    private Independence(Workspace whole, List<Axiom> general, Elimination elimination) {
        this.whole = whole;
        this.general = general;
        this.elimination = elimination;
        ownersWithoutEnd = EndlessSorts.owners(whole);
        for (Axiom axiom : general) {
            for (Symbol symbol :
                    Subterms.symbols(List.of(axiom.universal(whole.terms()).body()))) {
                owners.putIfAbsent(symbol, axiom);
                if (!Keys.rangesOverRows(axiom)) {
                    ownersBeyondRows.putIfAbsent(symbol, axiom);
                }
                aboutArrays = symbol.range().hasArrays() ? axiom : aboutArrays;
            }
        }
    }

    /** Refuses a cover that one of the axioms could change. */
    static void require(Workspace whole, List<Axiom> general, Term original, Restated problem) {
        if (general.isEmpty()) {
            return;
        }
        Independence check = new Independence(whole, general, problem.elimination());
        for (Symbol symbol : problem.elimination().symbolsIn(List.of(problem.formula()))) {
            check.refuse(
                    whole.axioms().fixes(symbol) ? check.owners.get(symbol) : null,
                    "it mentions " + symbol + ", which would have to be eliminated");
        }
        Job job = Job.of(problem.workspace(), problem.elimination());
        Term rest = Definitions.substituteAll(job, problem.formula());
        // What instances say of a column, Keys finds in their axioms.
        Map<Symbol, Term> used = check.inspect(List.of(Definitions.substituteAll(job, original)));
        check.inspect(List.of(rest));
        check.inspect(new Instantiator(job.terms(), job.workspace().axioms(), job.budget()).instancesFor(rest));
        check.requireKeys(new Keys(whole, used, check.ownersBeyondRows.keySet()));
    }

    /** Notes what may be new in some formulas, and returns the functions that they apply to that, each with an example. */
    private Map<Symbol, Term> inspect(List<Term> formulas) {
        Map<Symbol, Term> used = new HashMap<>();
        for (Term term : Subterms.of(formulas).keys()) {
            boolean takesNew = !Collections.disjoint(maybeNew, term.args());
            if (takesNew && term.isApplication()) {
                used.putIfAbsent(term.symbol(), term);
                refuse(constraining(term.symbol()), "it may constrain " + Excerpt.of(term));
                if (hasChoices(term.symbol()) && term.args().stream().anyMatch(this::isNewValue)) {
                    refuse(
                            ownersWithoutEnd.get(term.symbol()),
                            "its sort may have elements without end, so it may constrain " + Excerpt.of(term));
                }
            }
            if (!term.sort().isListed()
                    && (takesNew || (term.isApplication() && elimination.eliminates(term.symbol())))) {
                maybeNew.add(term);
                refuse(term.sort().hasArrays() ? aboutArrays : null, "it may constrain " + Excerpt.of(term));
                term.sort().closure().stream()
                        .filter(Sort::isUninterpreted)
                        .forEach(sort -> growing.putIfAbsent(sort, term));
            }
        }
        return used;
    }

    /** Whether a term may be a new number or structured value. A word is never new, since its sort cannot grow. */
    private boolean isNewValue(Term term) {
        return maybeNew.contains(term)
                && !term.sort().isUninterpreted()
                && !term.sort().isWord();
    }

    /** Whether a model, and not a theory, says what a function gives for some arguments. */
    private static boolean hasChoices(Symbol function) {
        return !function.isStructural() || function.isPartial() || function.role() == Symbol.Role.SELECT;
    }

    /** An axiom that may leave a function no free choice at a new argument, or null if there is none. */
    private @Nullable Axiom constraining(Symbol function) {
        return switch (function.role()) {
            case SELECT, STORE, CONSTANT_ARRAY -> aboutArrays;
            // These have no choice to lose.
            case CONSTRUCTOR, TESTER -> null;
            case SELECTOR -> function.isPartial() ? owners.get(function) : null;
            case DECLARED, VARIABLE, UNDEF, OPERATOR, PRODUCT, RECURSIVE, VALUE -> ownersBeyondRows.get(function);
        };
    }

    /** A new row needs more: one for each column that may not be undefined, and one for each fresh value of a key. */
    private void requireKeys(Keys keys) {
        ListMap<Sort, Sort> followed = new ListMap<>();
        for (Axiom axiom : whole.axioms().all()) {
            if (axiom instanceof UndefAxiom undef) {
                followed.add(undef.sort(), undef.function().range());
            }
        }
        List<Sort> pending = new ArrayList<>(growing.keySet());
        for (int i = 0; i < pending.size(); i++) {
            Sort sort = pending.get(i);
            Term cause = Objects.requireNonNull(growing.get(sort));
            List<Sort> needed = new ArrayList<>(followed.get(sort));
            for (Axiom axiom : general) {
                if (axiom.sorts().stream().anyMatch(own -> own.closure().contains(sort))) {
                    keys.freshColumns(axiom, sort, cause)
                            .forEach(column -> needed.addAll(column.range().closure()));
                }
            }
            for (Sort next : needed) {
                if (next.isUninterpreted() && growing.putIfAbsent(next, cause) == null) {
                    pending.add(next);
                }
            }
        }
    }

    private void refuse(@Nullable Axiom axiom, String cause) {
        if (axiom != null) {
            throw Schema.refusal(whole, axiom, cause);
        }
    }
}
