package org.coversmt.cover.numbers;

import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Takes each {@code ite} that depends on what is eliminated out of the products that hold it. A cover takes a product for a free function, so
 * it must never rebuild one: with a numeral for a factor, that would be linear, and have another value in the models of the cover.
 */
final class ChoicesInProducts extends Rewriter {
    private static final int MOST_SPLITS = 1000;

    private final Workspace workspace;
    private final Elimination elimination;
    private int splits;

    ChoicesInProducts(Workspace workspace, Elimination elimination) {
        super(workspace.terms());
        this.workspace = workspace;
        this.elimination = elimination;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return term.hasProducts() && elimination.isOpen(term) ? null : term;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        Term rebuilt = super.rebuild(term, args);
        splits = 0;
        return term.isNonlinear() ? split(rebuilt) : rebuilt;
    }

    private Term split(Term number) {
        List<Term> open =
                number.hasProducts() ? elimination.openSubterms(List.of(number)).keys() : List.of();
        workspace.budget().spend(open.size());
        Term choice = open.stream()
                .filter(term -> term.kind() == Kind.ITE && !term.isBool())
                .reduce((inner, outer) -> outer)
                .orElse(null);
        if (choice == null || ++splits > MOST_SPLITS) {
            return number;
        }
        return workspace.terms().ite(choice.arg(0), split(with(number, choice, 1)), split(with(number, choice, 2)));
    }

    private Term with(Term number, Term choice, int branch) {
        return new Substitution(workspace.terms(), Map.of(choice, choice.arg(branch))).rewrite(number);
    }
}
