package org.coversmt.cover;

import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.structure.Surroundings;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/**
 * Puts covers in place of the quantifiers of a formula, innermost first. A cover reads an array as a function, so it is refused
 * where the rest of the formula needs that array whole. That is needed less often if quantifiers of one kind go together.
 */
final class Completion extends Rewriter {
    private final Covers covers;
    private final Workspace workspace;
    private final Term formula;

    Completion(Covers covers, Workspace workspace, Term formula) {
        super(workspace.terms());
        this.covers = covers;
        this.workspace = workspace;
        this.formula = formula;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        if (!term.hasQuantifier()) {
            return term;
        }
        if (term.hasStructure() && (term.isQuantifier() || term == formula)) {
            for (boolean sign : List.of(true, false)) {
                Term body = Skolemizer.strip(terms, terms.withSign(term, sign));
                if (body != null) {
                    Set<Symbol> bound = Subterms.symbols(List.of(term));
                    bound.removeAll(Subterms.freeSymbols(term));
                    return covered(term, body, bound, sign);
                }
            }
        }
        return null;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        if (!term.isQuantifier()) {
            return super.rebuild(term, args);
        }
        boolean sign = term.kind() == Kind.EXISTS;
        return covered(
                term, terms.withSign(args[args.length - 1], sign), Subterms.symbols(term.boundVariables()), sign);
    }

    /** What a part of the formula becomes, which with a sign says that some values satisfy a body. */
    private Term covered(Term part, Term body, Set<Symbol> bound, boolean sign) {
        Workspace surrounded = Surroundings.ofQuantifier(workspace, formula, part);
        return terms.withSign(
                covers.prunedCover(surrounded, body, Elimination.ofExactly(bound))
                        .formula(),
                sign);
    }
}
