package org.coversmt.cover;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.Instantiator;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.split.Definitions;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whether a cover that ignores the general axioms is exact under them too. It is if any model of the axioms can take the new
 * elements that the eliminated terms need without their noticing: no such element has a sort that they speak of, and none of
 * their symbols is eliminated or applied to one. New numbers do no harm, since an elementary extension has them.
 */
final class Independence {
    private final Axioms axioms;
    private final Elimination elimination;
    private final Map<Symbol, Axiom> owners = new HashMap<>();
    private final TermFactory terms;
    private @Nullable Axiom aboutArrays;

    private Independence(Workspace workspace, Elimination elimination) {
        this.axioms = workspace.axioms();
        this.terms = workspace.terms();
        this.elimination = elimination;
        for (Axiom axiom : axioms.general()) {
            for (Symbol symbol : Subterms.symbols(List.of(axiom.universal(terms).body()))) {
                owners.putIfAbsent(symbol, axiom);
                aboutArrays = symbol.range().hasArrays() ? axiom : aboutArrays;
            }
        }
    }

    /** Refuses a cover that a general axiom could change. */
    static void require(Workspace workspace, Term formula, Elimination elimination) {
        if (workspace.axioms().general().isEmpty()) {
            return;
        }
        Independence check = new Independence(workspace, elimination);
        for (Symbol symbol : elimination.symbolsIn(List.of(formula))) {
            check.refuse(
                    workspace.axioms().fixes(symbol) ? check.owners.get(symbol) : null,
                    "it mentions " + symbol + ", which would have to be eliminated");
        }
        Job job = Job.of(workspace.withoutGeneralAxioms(), elimination);
        Term rest = Definitions.substituteAll(job, formula);
        List<Term> formulas = new ArrayList<>(List.of(rest));
        formulas.addAll(new Instantiator(job.terms(), job.workspace().axioms(), job.budget()).instancesFor(rest));
        check.inspect(formulas);
    }

    private void inspect(List<Term> formulas) {
        Set<Term> maybeNew = new HashSet<>();
        for (Term term : Subterms.of(formulas).keys()) {
            boolean takesNew = !Collections.disjoint(maybeNew, term.args());
            if (takesNew && term.isApplication()) {
                refuse(constraining(term.symbol()), "it may constrain " + Excerpt.of(term));
            }
            boolean isFinite = term.isBool() || term.sort().isEnumeration();
            if (!isFinite && (takesNew || (term.isApplication() && elimination.eliminates(term.symbol())))) {
                maybeNew.add(term);
                refuse(term.sort().hasArrays() ? aboutArrays : null, "it may constrain " + Excerpt.of(term));
                if (!Collections.disjoint(term.sort().closure(), axioms.quantifiedSorts())) {
                    refuse(quantifying(term.sort()), "it may leave no element for " + Excerpt.of(term));
                }
            }
        }
    }

    /** An axiom that may leave a function no free choice at a new argument, or null if there is none. */
    private @Nullable Axiom constraining(Symbol function) {
        return switch (function.role()) {
            case SELECT, STORE, CONSTANT_ARRAY -> aboutArrays;
            // These have no choice to lose.
            case CONSTRUCTOR, TESTER -> null;
            case SELECTOR -> function.isPartial() ? owners.get(function) : null;
            case DECLARED, VARIABLE, UNDEF, OPERATOR, VALUE -> owners.get(function);
        };
    }

    /** An axiom that speaks of a sort; if that is only through undef axioms, the first. */
    private Axiom quantifying(Sort sort) {
        return axioms.general().stream()
                .filter(axiom -> !Collections.disjoint(axiom.sorts(), sort.closure()))
                .findFirst()
                .orElse(axioms.general().get(0));
    }

    private void refuse(@Nullable Axiom axiom, String cause) {
        if (axiom != null) {
            throw Rejection.unsupported("there may be no cover under the axiom "
                    + axiom.universal(terms).excerpt() + ": " + cause);
        }
    }
}
