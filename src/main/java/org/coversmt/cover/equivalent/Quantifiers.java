package org.coversmt.cover.equivalent;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.cover.numbers.Factors;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Patterns;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.QuantifierRewriter;
import org.coversmt.term.formula.Skolemizer;
import org.coversmt.term.formula.SolvedVariables;
import org.jspecify.annotations.Nullable;

/**
 * Eliminates the quantifiers that have an equivalent without them: those that are {@link Eliminable}, and those whose variables
 * equations define. The result does not rest on any asserted axiom, so a core may leave those out.
 */
public final class Quantifiers extends QuantifierRewriter {
    private final Workspace workspace;
    private final boolean verifies;
    private @Nullable Workspace plain;
    /** Whether to try the values of words that functions take. In an assertion, instances serve better. */
    private boolean triesWords = true;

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
        triesWords = false;
        return prepare(formula, true);
    }

    /** An equivalent formula without quantifiers. */
    public Term eliminated(Term formula) {
        Term result = rewrite(formula);
        if (result.hasQuantifier()) {
            Set<Symbol> bound = Subterms.symbols(List.of(result));
            bound.removeAll(Subterms.freeSymbols(result));
            Opaque.requireKept(Elimination.ofExactly(bound), result);
            throw notEliminable();
        }
        return result;
    }

    /**
     * One disjunct of the elimination of an existential quantifier that is consistent with some quantifier-free formulas, or false if
     * there is none. For a universal quantifier, dually, one conjunct that they do not imply.
     */
    public Term oneCase(Term quantifier, List<Term> formulas) {
        if (quantifier.isValue()) {
            // A quantifier over true or false is gone by now.
            return quantifier;
        }
        if (!quantifier.isQuantifier()) {
            throw Rejection.invalid("expected a formula that begins with exists or forall");
        }
        boolean existential = quantifier.kind() == Kind.EXISTS;
        Term body = solved(quantifier.boundVariables(), terms.withSign(eliminated(quantifier.body()), existential));
        List<Term> variables = occurring(quantifier.boundVariables(), body);
        Eliminable eliminable = Eliminable.among(variables, body, triesWords);
        if (eliminable.variables().size() < variables.size()) {
            throw notEliminable();
        }
        List<Term> all = new ArrayList<>(formulas);
        all.add(body);
        Model model = workspace.modelOf(all);
        return terms.withSign(
                model == null ? terms.bool(false) : terms.and(eliminable.caseIn(plain(), new Evaluator(model))),
                existential);
    }

    private static Rejection notEliminable() {
        return Rejection.unsupported(
                "only quantifiers over Bool, enumerations, bit-vectors, and numbers that no function takes can be eliminated, and variables that equations define; get-cover gives what follows from others");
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
                && !atom.arg(0).sort().isNumeric()
                && !atom.arg(0).sort().isWord();
    }

    @Override
    protected Term rewriteQuantifier(Term term, Term rewrittenBody) {
        boolean existential = term.kind() == Kind.EXISTS;
        Term body = terms.withSign(rewrittenBody, existential);
        List<Term> remaining = new ArrayList<>(term.boundVariables());
        if (Eliminable.among(remaining, body, triesWords).variables().size() < remaining.size()) {
            Term solved = solved(remaining, body);

            // The patterns of a quantifier that stays need all its variables.
            if (Patterns.of(terms, term.arg(0)).isEmpty() || areEliminable(remaining, solved)) {
                body = solved;
                remaining.retainAll(new HashSet<>(occurring(remaining, solved)));
            }
        }
        for (Term variable : List.copyOf(remaining)) {
            if (variable.sort().isListed()
                    && (body.hasQuantifier() || body.hasStructure() || body.hasCalls() || body.hasProducts())) {
                body = expand(variable, body);
                remaining.remove(variable);
            }
        }
        if (body.hasProducts() && !body.hasQuantifier()) {
            body = Factors.reduced(plain(), Elimination.ofExactly(Subterms.symbols(remaining)), body);
            remaining.retainAll(new HashSet<>(occurring(remaining, body)));
        }
        Eliminable eliminable = Eliminable.among(remaining, body, triesWords);
        remaining.removeAll(new HashSet<>(eliminable.variables()));
        return terms.quantify(
                term.kind(),
                remaining,
                terms.withSign(eliminable.equivalent(plain().withOpaqueProducts(), verifies), existential));
    }

    /** A body without those existential variables that it defines, at once or by cases. */
    private Term solved(List<Term> variables, Term body) {
        Term plain = SolvedVariables.ofExistential(terms, workspace.budget(), variables, body);
        Term byCases = body.hasQuantifier() || areEliminable(variables, plain)
                ? null
                : Definitions.byCases(
                        Job.of(workspace, Elimination.ofExactly(Subterms.symbols(variables))),
                        Junctions.conjuncts(terms, body));
        Term solved =
                byCases == null ? null : SolvedVariables.ofExistential(terms, workspace.budget(), variables, byCases);
        // In a quantifier that stays, an ite would spoil the triggers.
        return solved != null && areEliminable(variables, solved) ? solved : plain;
    }

    private boolean areEliminable(List<Term> variables, Term body) {
        List<Term> left = occurring(variables, body);
        return Eliminable.among(left, body, triesWords).variables().size() == left.size();
    }

    private static List<Term> occurring(List<Term> variables, Term body) {
        return variables.stream().filter(Subterms.of(body)::contains).toList();
    }

    private Term expand(Term variable, Term body) {
        List<Term> instances = new ArrayList<>();
        for (Term value : terms.finiteValues(variable.sort())) {
            int before = terms.mark();
            instances.add(Substitution.withOwnVariables(terms, body, Map.of(variable, value)));
            workspace.budget().spend(terms.mark() - before);
        }
        return terms.or(instances);
    }

    private Workspace plain() {
        if (plain == null) {
            plain = workspace.withAxioms(workspace.axioms().enumerations());
        }
        return plain;
    }
}
