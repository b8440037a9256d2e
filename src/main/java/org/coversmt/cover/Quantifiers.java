package org.coversmt.cover;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.QuantifierRewriter;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the quantifiers that have an equivalent without them: those over Bool, over enumerations, and over numbers
 * to which no function is applied. The result does not rest on any asserted axiom, so a core may leave those out.
 */
public final class Quantifiers extends QuantifierRewriter {
    private final Workspace workspace;
    private final boolean verifies;
    private @Nullable Covers covers;

    /** With {@code verifies}, each elimination is checked as a cover is. */
    public Quantifiers(Workspace workspace, boolean verifies) {
        super(workspace.terms());
        this.verifies = verifies;
        this.workspace = workspace;
    }

    /** An equivalent formula in which, if that can be had, every quantifier is existential in effect. */
    public Term existential(Term formula) {
        return prepare(formula, false);
    }

    /** The same for an assertion, in which a conjunct that can be an axiom stays one. */
    public Term assertable(Term formula) {
        return prepare(formula, true);
    }

    /** An equivalent formula without quantifiers. */
    public Term eliminated(Term formula) {
        Term result = rewrite(formula);
        if (result.hasQuantifier()) {
            throw notEliminable();
        }
        return result;
    }

    /** Refuses variables that cannot be eliminated from a quantifier-free body. */
    void requireEliminable(List<Term> variables, Term body) {
        Set<Term> underFunctions = underFunctions(body);
        for (Term variable : variables) {
            if (terms.finiteValues(variable.sort()).isEmpty()
                    && (!variable.sort().isNumeric() || underFunctions.contains(variable))) {
                throw notEliminable();
            }
        }
    }

    private static Rejection notEliminable() {
        return Rejection.unsupported(
                "only quantifiers over Bool, enumerations, and numbers that no function takes can be eliminated; get-cover gives what follows from others");
    }

    private Term prepare(Term formula, boolean keepsAxioms) {
        if (Skolemizer.isExistential(formula)) {
            return formula;
        }
        List<Term> prefix = new ArrayList<>();
        List<Term> conjuncts = new ArrayList<>();
        List<Term> pending = new ArrayList<>(Junctions.conjuncts(terms, formula));
        for (int i = 0; i < pending.size(); i++) {
            Term conjunct = pending.get(i);
            Term atom = conjunct.atom();
            if (Skolemizer.isExistential(conjunct) || (keepsAxioms && isAxiom(conjunct))) {
                conjuncts.add(conjunct);
            } else if (atom.isQuantifier() && (atom.kind() == Kind.EXISTS) != conjunct.isNegation()) {
                prefix.addAll(atom.boundVariables());
                pending.addAll(Junctions.conjuncts(terms, terms.withSign(atom.body(), !conjunct.isNegation())));
            } else {
                conjuncts.add(rewrite(conjunct));
            }
        }
        return terms.quantify(Kind.EXISTS, prefix, terms.and(conjuncts));
    }

    private static boolean isAxiom(Term conjunct) {
        Term atom = conjunct.atom();
        return atom.isQuantifier()
                && atom.arity() == 2
                && !atom.body().hasQuantifier()
                && !atom.arg(0).sort().isNumeric();
    }

    @Override
    protected Term rewriteQuantifier(Term term, Term rewrittenBody) {
        boolean existential = term.kind() == Kind.EXISTS;
        Term body = rewrittenBody;
        Set<Term> underFunctions = underFunctions(body);
        List<Term> remaining = new ArrayList<>();
        List<Term> eliminable = new ArrayList<>();
        for (Term variable : term.boundVariables()) {
            boolean finite = !terms.finiteValues(variable.sort()).isEmpty();
            if (finite && (body.hasQuantifier() || body.hasStructure())) {
                body = expand(variable, body, existential);
            } else {
                boolean free =
                        variable.sort().isNumeric() && !underFunctions.contains(variable) && !body.hasQuantifier();
                (finite || free ? eliminable : remaining).add(variable);
            }
        }
        if (!eliminable.isEmpty()) {
            Elimination bound = Elimination.ofExactly(Subterms.symbols(eliminable));
            body = terms.withSign(covers().prunedCover(terms.withSign(body, existential), bound), existential);
        }
        return terms.quantify(term.kind(), remaining, body);
    }

    private Term expand(Term variable, Term body, boolean existential) {
        List<Term> instances = new ArrayList<>();
        for (Term value : terms.finiteValues(variable.sort())) {
            int before = terms.mark();
            instances.add(Substitution.withOwnVariables(terms, body, Map.of(variable, value)));
            workspace.budget().spend(terms.mark() - before);
        }
        return terms.junction(existential ? Kind.OR : Kind.AND, instances);
    }

    /** The terms on which a numeric argument of a function depends, other than through a condition. */
    private static Set<Term> underFunctions(Term body) {
        Set<Term> under = new HashSet<>();
        TermIntMap subterms = Subterms.of(body);
        for (int index = subterms.size() - 1; index >= 0; index--) {
            Term term = subterms.key(index);
            for (Term arg : term.isApplication() || under.contains(term) ? term.args() : List.<Term>of()) {
                if (arg.sort().isNumeric()) {
                    under.add(arg);
                }
            }
        }
        return under;
    }

    private Covers covers() {
        if (covers == null) {
            covers = new Covers(
                    workspace.withAxioms(workspace.axioms().enumerations()), null, CoverSettings.DEFAULT, verifies);
        }
        return covers;
    }
}
