package org.coversmt.system.graph;

import java.util.List;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.numbers.SignCases;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.SolvedVariables;

/**
 * A formula with choices whose cover says just where they can be made, if declared sorts may gain rows and nothing else gains elements. So
 * functions take a chosen value only if it is a row or of a listed sort, and no array is chosen, nor read or written at a choice.
 *
 * @param hasRows whether a row is chosen
 */
public record Choices(Term formula, Elimination chosen, boolean hasRows) {
    /** Puts in the choices that equations define, and throws a {@link Rejection} that names any other which is not of that shape. */
    public static Choices of(Workspace workspace, Data data, Term written) {
        TermFactory terms = workspace.terms();
        List<Symbol> symbols = data.choicesIn(written);
        Elimination chosen = Elimination.ofExactly(symbols);
        Term formula = SignCases.reduced(
                workspace,
                chosen,
                SolvedVariables.ofExistential(
                        terms,
                        workspace.budget(),
                        symbols.stream().map(terms::constant).toList(),
                        written));
        boolean hasRows = false;
        for (Term term : chosen.openSubterms(List.of(formula)).keys()) {
            if (!isExact(term, chosen)) {
                throw Rejection.unsupported(
                        "the states from which a step can be taken are not known exactly, because of "
                                + Excerpt.of(term));
            }
            hasRows |= term.sort().holds(Sort.Family.DECLARED);
        }
        return new Choices(formula, chosen, hasRows);
    }

    private static boolean isExact(Term open, Elimination chosen) {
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
            case CONSTRUCTOR, TESTER, SELECTOR -> !open.symbol().isPartial();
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
