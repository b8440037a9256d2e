package org.coversmt.system.graph;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Universal;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.numbers.Factors;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.SolvedVariables;
import org.jspecify.annotations.Nullable;

/**
 * A formula with choices whose cover says just where they can be made, if declared sorts may gain rows and nothing else gains elements. So
 * functions take a chosen value only if it is a row or of a listed sort, and no array is chosen, nor read or written at a choice. The
 * same goes for what the axioms say of a new row.
 *
 * @param hasRows whether a row is chosen
 */
public record Choices(Term formula, Elimination chosen, boolean hasRows) {
    /** Puts in the choices that equations define, and throws a {@link Rejection} that names any other which is not of that shape. */
    public static Choices of(Workspace workspace, Data data, Term written) {
        TermFactory terms = workspace.terms();
        List<Symbol> symbols = data.choicesIn(written);
        Elimination chosen = Elimination.ofExactly(symbols);
        Term formula = Factors.reduced(
                workspace,
                chosen,
                SolvedVariables.ofExistential(
                        terms,
                        workspace.budget(),
                        symbols.stream().map(terms::constant).toList(),
                        written));
        // Such an equation speaks of all rows, so a new one may change its truth.
        Subterms.of(formula).keys().stream()
                .filter(Choices::comparesColumns)
                .findFirst()
                .ifPresent(term -> {
                    throw inexact(Excerpt.of(term));
                });
        Set<Sort> growing = new HashSet<>();
        Term culprit = firstInexact(formula, chosen, growing, guardsSelectors(workspace, formula, chosen));
        if (culprit != null) {
            throw inexact(Excerpt.of(culprit));
        }
        if (!growing.isEmpty()) {
            requireNoWitness(workspace, data);
            requireExactAxioms(workspace, growing);
        }
        return new Choices(formula, chosen, !growing.isEmpty());
    }

    private static Rejection inexact(String cause) {
        return Rejection.unsupported(
                "the states from which a step can be taken are not known exactly, because of " + cause);
    }

    private static boolean comparesColumns(Term term) {
        return (term.kind() == Kind.EQUAL || term.kind() == Kind.DISTINCT)
                && term.arg(0).sort().hasArrays()
                && term.arg(0).sort().closure().stream()
                        .anyMatch(part -> part.isArray() && part.array().index().holds(Sort.Family.DECLARED));
    }

    /** On a value of another constructor, a selector is a function like any other. This says whether a formula never depends on that. */
    private static boolean guardsSelectors(Workspace workspace, Term formula, Elimination chosen) {
        if (!formula.hasStructure() || formula.hasQuantifier()) {
            return false;
        }
        TermFactory terms = workspace.terms();
        Term withAnyValues = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return chosen.isOpen(term) ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                Term rebuilt = super.rebuild(term, args);
                if (!term.has(Symbol.Role.SELECTOR) || !term.symbol().isPartial()) {
                    return rebuilt;
                }
                Symbol tester = term.arg(0).sort().datatype().of(term.symbol()).tester();
                return terms.ite(terms.apply(tester, args[0]), rebuilt, terms.variable("any", term.sort()));
            }
        }.rewrite(formula);
        return withAnyValues == formula
                || workspace
                        .withAxioms(workspace.axioms().enumerations())
                        .withOpaqueProducts()
                        .implies(formula, withAnyValues);
    }

    /** An open term that is not of the shape, or null. The declared sorts of the open terms are added to the {@code growing} ones. */
    private static @Nullable Term firstInexact(
            Term formula, Elimination chosen, Set<Sort> growing, boolean guardsSelectors) {
        for (Term term : chosen.openSubterms(List.of(formula)).keys()) {
            if (!isExact(term, chosen, guardsSelectors)) {
                return term;
            }
            if (term.sort().holds(Sort.Family.DECLARED)) {
                term.sort().closure().stream()
                        .filter(part -> part.holds(Sort.Family.DECLARED))
                        .forEach(growing::add);
            }
        }
        return null;
    }

    /** A cover holds the witness of a quantifier around an axiom fixed, although a larger database may satisfy the assertion by another. */
    private static void requireNoWitness(Workspace workspace, Data data) {
        for (Axiom axiom : workspace.axioms().all()) {
            if (axiom.fixedSymbols().stream()
                    .anyMatch(symbol -> symbol.arity() == 0
                            && (symbol.role() == Symbol.Role.VARIABLE
                                    || (symbol.isFree() && !data.database().contains(symbol))))) {
                throw inexact("a quantifier around the axiom "
                        + axiom.universal(workspace.terms()).excerpt());
            }
        }
    }

    /** A new row must satisfy the axioms of its sort, which may call for new rows of other sorts. */
    private static void requireExactAxioms(Workspace workspace, Set<Sort> growing) {
        for (int known = 0; known < growing.size(); ) {
            known = growing.size();
            for (Axiom axiom : workspace.axioms().all()) {
                if (axiom.sorts().stream()
                        .flatMap(sort -> sort.closure().stream())
                        .anyMatch(growing::contains)) {
                    Universal all = axiom.universal(workspace.terms());
                    Elimination row = Elimination.ofExactly(
                            all.variables().stream().map(Term::symbol).toList());
                    if (firstInexact(all.body(), row, growing, guardsSelectors(workspace, all.body(), row)) != null) {
                        throw inexact("the axiom " + all.excerpt());
                    }
                }
            }
        }
    }

    private static boolean isExact(Term open, Elimination chosen, boolean guardsSelectors) {
        if (open.sort().hasArrays() || (open.isApplication() && open.arity() > 0 && chosen.eliminates(open.symbol()))) {
            return false;
        }
        if (!open.isApplication()) {
            return true;
        }
        return switch (open.symbol().role()) {
            case DECLARED, VARIABLE, OPERATOR ->
                open.args().stream()
                        .allMatch(arg -> !chosen.isOpen(arg)
                                || arg.sort().isUninterpreted()
                                || arg.sort().isListed());
            case CONSTRUCTOR, TESTER, SELECTOR ->
                guardsSelectors || !open.symbol().isPartial();
            case SELECT -> open.arg(1).sort().isListed();
            default -> false;
        };
    }

    /** Without rows, the cover is an equivalent, on which no asserted axiom bears. */
    public Workspace within(Workspace workspace) {
        return hasRows || workspace.axioms().hasOnlyEnumerations()
                ? workspace
                : workspace.withAxioms(workspace.axioms().enumerations());
    }

    public Term cover(Workspace workspace) {
        return chosen.isOpen(formula)
                ? new Covers(within(workspace)).untidyCover(formula, chosen).formula()
                : formula;
    }
}
