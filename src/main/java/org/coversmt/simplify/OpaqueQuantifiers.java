package org.coversmt.simplify;

import java.util.HashMap;
import java.util.Map;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.formula.QuantifierRewriter;

/** Simplifies around and within quantifiers, by a Bool variable in the place of each. */
final class OpaqueQuantifiers extends QuantifierRewriter {
    private final Workspace workspace;
    private final Simplifier outermost;
    private final Map<Term, Term> hidden = new HashMap<>();

    OpaqueQuantifiers(Workspace workspace, Simplifier outermost) {
        super(workspace.terms());
        this.workspace = workspace;
        this.outermost = outermost;
    }

    Term simplified(Term term) {
        return revealed(outermost.of(rewrite(term)));
    }

    @Override
    protected Term rewriteQuantifier(Term quantifier, Term body) {
        Term small = new Simplifier(workspace, terms.bool(true)).of(body);
        if (small.isValue()) {
            return small;
        }
        Term variable = terms.variable("quantifier", Sort.BOOL);
        hidden.put(variable, terms.quantify(quantifier.kind(), quantifier.boundVariables(), revealed(small)));
        return variable;
    }

    private Term revealed(Term term) {
        return new Substitution(terms, hidden, workspace.budget()).rewrite(term);
    }
}
