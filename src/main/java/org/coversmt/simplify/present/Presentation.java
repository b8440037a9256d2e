package org.coversmt.simplify.present;

import java.util.List;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.JunctionRewriter;
import org.coversmt.term.linear.LinearTerms;

/** Writes a final answer as a person would. Nothing should compute with the result, which has more kinds of shape. */
public final class Presentation extends JunctionRewriter {
    private final Budget budget;
    private final LinearTerms linear;

    private Presentation(Workspace workspace) {
        super(workspace.terms());
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
    }

    public static Term of(Workspace workspace, Term formula) {
        return new Presentation(workspace).rewrite(formula);
    }

    /** The same for the outermost conjunction alone, of a formula without numbers. */
    public static Term ofConjuncts(TermFactory terms, Term formula) {
        return formula.kind() == Kind.AND ? terms.and(Idioms.recover(terms, Kind.AND, formula.args())) : formula;
    }

    @Override
    protected List<Term> junction(Kind kind, List<Term> operands) {
        budget.spend(operands.size());
        List<Term> recovered = Idioms.recover(terms, kind, operands);
        int bounds = 0;
        for (Term operand : recovered) {
            bounds += operand.isComparison() ? 1 : 0;
        }
        return kind == Kind.AND && bounds > 1 ? BoundPairs.together(terms, linear, recovered) : recovered;
    }

    @Override
    protected Term join(Kind kind, List<Term> operands) {
        return kind == Kind.AND ? terms.and(operands) : super.join(kind, operands);
    }

    @Override
    protected boolean hasOpened(Term junction, List<Term> operands) {
        return junction.kind() == Kind.AND && junction.hasNumbers() && junction.arity() != operands.size();
    }
}
