package org.coversmt.cover;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.check.CoverCheck;
import org.coversmt.cover.interpolation.Interpolation;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.interpolation.Strength;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.split.Cases;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.simplify.Tidy;
import org.coversmt.simplify.present.PlainBounds;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.QuantifierRewriter;
import org.coversmt.term.Shapes;
import org.coversmt.term.Skolemizer;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The cover operations. Each is exact, modulo the axioms of the workspace, or throws. They make many terms on the
 * way, so callers mark and release around them.
 */
public final class Covers {

    /** A cover with numbers that is short enough to be read gets its bounds in one conjunction. */
    private static final int FEW_CONJUNCTS = 20;

    private final Workspace workspace;
    private final TermFactory terms;
    private final @Nullable Derivation derivation;
    private final CoverSettings settings;
    private final boolean verifies;

    /** With {@code verifies}, each answer goes through {@link CoverCheck}. */
    public Covers(Workspace workspace, @Nullable Derivation derivation, CoverSettings settings, boolean verifies) {
        this.settings = settings;
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.derivation = derivation;
        this.verifies = verifies;
    }

    /** The operations as other parts of the solver use them. */
    public Covers(Workspace workspace) {
        this(workspace, null, CoverSettings.DEFAULT, false);
    }

    /** The cover of a closed formula whose quantifiers are all existential in effect. */
    public Term ofExistential(Term formula) {
        Term body = Skolemizer.strip(
                terms,
                Skolemizer.isExistential(formula)
                        ? formula
                        : new Quantifiers(workspace, verifies).existential(formula));
        if (body == null) {
            throw Rejection.invalid(
                    "a cover needs every quantifier to be existential: exists in positive position, forall in negative position; get-completion-qe takes any");
        }
        requireNoSkolemInAxioms();
        return tidyCover(body, Elimination.ofVariablesAnd(Set.of()));
    }

    /** The elimination of some symbols, all of which must be free of axioms. */
    public Elimination eliminating(Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();

        for (Symbol symbol : symbols) {
            if (symbol.role() != Symbol.Role.DECLARED || workspace.axioms().fixes(symbol)) {
                throw Rejection.invalid(symbol + " cannot be eliminated, because an axiom mentions it");
            }
        }
        return Elimination.ofVariablesAnd(symbols);
    }

    /** The elimination of all but some symbols and those that the axioms fix. */
    public Elimination keeping(Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();
        return Elimination.ofAllBut(symbols, workspace.axioms());
    }

    /** The cover of quantifier-free formulas. */
    public Term of(List<Term> formulas, Elimination elimination) {
        return tidyCover(terms.and(formulas), elimination);
    }

    /** A conjunction of literals that holds in a model of quantifier-free formulas and implies their cover. */
    public Term projection(List<Term> formulas, Elimination elimination, Model model) {
        Term formula = terms.and(formulas);
        Job job = Job.of(workspace, formula, elimination, derivation, settings);
        Term projection = terms.and(Projection.literals(job, new Evaluator(model), formulas));
        if (job.whole().pinnedCases() > 0) {
            // Such projections need not end, so this one is taken from the cover, if there is one.
            projection = terms.and(
                    Implicant.literals(terms, new Evaluator(model), List.of(untidyCover(formula, elimination))));
        }
        elimination.requireKept(projection);
        if (verifies) {
            new CoverCheck(workspace).ofProjection(formula, elimination, projection);
        }
        return projection;
    }

    /** The quantifier-free equivalent of a closed formula whose quantifiers {@link Quantifiers} can all eliminate. */
    public Term withoutQuantifiers(Term formula) {
        return tidy(PlainBounds.of(workspace, new Quantifiers(workspace, verifies).eliminated(formula)));
    }

    /** The quantifier-free equivalent of a closed formula in the model completion, innermost quantifiers first. */
    public Term inModelCompletion(Term formula) {
        requireNoSkolemInAxioms();
        Term result = new QuantifierRewriter(terms) {
            @Override
            protected Term rewriteQuantifier(Term quantifier, Term body) {
                boolean existential = quantifier.kind() == Kind.EXISTS;
                Elimination bound = Elimination.ofExactly(Subterms.symbols(quantifier.boundVariables()));
                return terms.withSign(tidyCover(terms.withSign(body, existential), bound), existential);
            }
        }.rewrite(formula);
        return tidy(PlainBounds.of(workspace, result));
    }

    /** An interpolant for each part but the last, as {@link Interpolation} describes them. */
    public List<Term> interpolants(List<InterpolationPart> parts, List<Assertion> background, Strength strength) {
        requireNoSkolemInAxioms();
        Interpolation problem =
                new Interpolation(workspace, (formulas, shared) -> of(formulas, keeping(shared)), parts, background);
        List<Term> interpolants = problem.interpolants(strength);
        if (verifies && !problem.isConfirmed()) {
            throw new IllegalStateException("self-check failed: the interpolants are wrong");
        }
        return interpolants;
    }

    /** The cover of a quantifier-free formula, not made small: for callers who take it apart again. */
    public Term untidyCover(Term formula, Elimination elimination) {
        return elimination.requireKept(
                Cases.coverBySetting(Job.of(workspace, formula, elimination, derivation, settings), formula));
    }

    private Term tidyCover(Term formula, Elimination elimination) {
        Job job = Job.of(workspace, formula, elimination, derivation, settings);
        Term cover = Tidy.of(workspace, elimination.requireKept(Cases.coverBySetting(job, formula)), job.whole());
        if (cover.kind() == Kind.AND && cover.args().size() <= FEW_CONJUNCTS && elimination.needsArithmetic(formula)) {
            cover = Shapes.flat(terms, Kind.AND, cover.args());
        }
        if (derivation != null) {
            derivation.result(cover);
        }
        if (verifies) {
            new CoverCheck(workspace).ofCover(formula, elimination, cover);
        }
        return cover;
    }

    /** An equivalent formula without what is redundant in it. */
    public Term tidy(Term formula) {
        return Tidy.of(workspace, formula);
    }

    private void requireNoSkolemInAxioms() {
        Symbol skolem = workspace.axioms().skolemConstant();
        if (skolem != null) {
            throw Rejection.invalid("an axiom mentions the existential variable " + skolem
                    + ", which a cover can neither eliminate nor print; declare it as a constant");
        }
    }
}
