package org.coversmt.cover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.cover.check.CoverCheck;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.cover.interpolation.Interpolation;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.interpolation.Strength;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.cover.numbers.Factors;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.schema.Restated;
import org.coversmt.cover.split.Cases;
import org.coversmt.cover.structure.StructuredCover;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.simplify.Pruning;
import org.coversmt.simplify.Source;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Turns;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/**
 * The cover operations. Each is exact, modulo the axioms of the workspace, or throws. They make many terms on the
 * way, so callers mark and release around them.
 */
public final class Covers {

    private static final long FIRST_TURN_OF_A_STRENGTH = 3_000_000;

    /** With every axiom. */
    private final Workspace whole;

    /** Without the general axioms, of which each cover is first shown to be independent. */
    private final Workspace workspace;

    private final TermFactory terms;
    private final @Nullable Derivation derivation;
    private final CoverSettings settings;
    private final boolean verifies;

    private final SmallForms forms;

    /** With {@code verifies}, each answer goes through {@link CoverCheck}. */
    public Covers(
            Workspace workspace,
            @Nullable Derivation derivation,
            CoverSettings settings,
            boolean verifies,
            SmallForms forms) {
        this.forms = forms;
        this.settings = settings;
        this.whole = workspace;
        this.workspace = workspace.withoutGeneralAxioms();
        this.terms = workspace.terms();
        this.derivation = derivation;
        this.verifies = verifies;
    }

    /** The operations as other parts of the solver use them. */
    public Covers(Workspace workspace) {
        this(workspace, null, CoverSettings.DEFAULT, false, new SmallForms(workspace));
    }

    /** The cover of a closed formula whose quantifiers are all existential in effect. */
    public Cover ofExistential(Term formula) {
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
        return smallCover(body, Elimination.ofVariablesAnd(Set.of()));
    }

    /** The elimination of some symbols, which axioms may mention only as columns of their one variable. */
    public Elimination eliminating(Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();
        for (Symbol symbol : symbols) {
            Restated.requireEliminable(whole, symbol);
        }
        return Elimination.ofVariablesAnd(symbols);
    }

    /** The elimination of all but some symbols and those that the axioms fix. */
    public Elimination keeping(Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();
        return Elimination.ofAllBut(symbols, whole.axioms());
    }

    /** The cover of quantifier-free formulas. */
    public Cover of(List<Term> formulas, Elimination elimination) {
        return smallCover(terms.and(formulas), elimination);
    }

    /** A conjunction of literals that holds in a model of quantifier-free formulas and implies their cover. */
    public Term projection(List<Term> formulas, Elimination elimination, Model model) {
        Term formula = terms.and(formulas);
        Term projection = elimination.requireKept(forms.ofCube(untidyProjection(formula, elimination, model)));
        if (verifies) {
            new CoverCheck(whole).ofProjection(formula, elimination, projection);
        }
        return projection;
    }

    /** The same, not made small. */
    public Term untidyProjection(Term formula, Elimination elimination, Model model) {
        Restated problem = Restated.of(whole, formula, elimination);
        Job job = job(problem);
        Term projection = problem.hasNewVariables()
                ? null
                : terms.and(FewLiterals.of(job, new Evaluator(model), problem.formula()));
        if (projection != null && job.whole().pinnedCases() == 0) {
            return projection;
        }
        // The model lacks those variables, or such projections need not end. So this one is taken from the cover.
        return terms.and(Implicant.literals(
                terms,
                new Evaluator(model),
                List.of(untidyCover(formula, elimination).formula())));
    }

    /** The quantifier-free equivalent of a closed formula in the model completion, innermost quantifiers first. */
    public Term inModelCompletion(Term formula) {
        requireNoSkolemInAxioms();
        return small(new Completion(this, whole, formula).rewrite(formula), null);
    }

    /** The abducts of a closed goal under quantifier-free assertions. */
    public Abduction abduction(List<Term> assertions, Term goal) {
        return new Abduction(this, whole, new Quantifiers(workspace, verifies), assertions, goal);
    }

    /** An interpolant for each part but the last, as {@link Interpolation} describes them. */
    public List<Term> interpolants(List<InterpolationPart> parts, List<Assertion> background, Strength strength) {
        requireNoSkolemInAxioms();
        Interpolation problem = new Interpolation(
                whole, (formulas, shared) -> of(formulas, keeping(shared)).formula(), parts, background);
        List<Term> interpolants = strength == Strength.ANY && (problem.needsLemmas() || whole != workspace)
                ? ofAnyStrength(problem)
                : ofStrength(problem, strength);
        if (verifies && !problem.isConfirmed(whole.withoutLimits())) {
            throw new IllegalStateException("self-check failed: the interpolants are wrong");
        }
        return interpolants;
    }

    private List<Term> ofStrength(Interpolation problem, Strength strength) {
        try {
            return confirmed(problem, strength);
        } catch (Rejection noCover) {
            throw strength != Strength.ANY && noCover.isUnsupported()
                    ? Rejection.unsupported(
                            noCover.reason() + "; (set-option :interpolant-strength any) needs no cover")
                    : noCover;
        }
    }

    /** Lemmas may mix the parts where a cover exists, and the other way round. */
    private List<Term> ofAnyStrength(Interpolation problem) {
        List<Supplier<List<Term>>> ways = new ArrayList<>();
        for (Strength strength : List.of(Strength.ANY, Strength.STRONGEST, Strength.WEAKEST)) {
            ways.add(() -> confirmed(problem, strength));
        }
        return Objects.requireNonNull(Turns.first(whole.budget(), FIRST_TURN_OF_A_STRENGTH, ways));
    }

    private List<Term> confirmed(Interpolation problem, Strength strength) {
        List<Term> interpolants = problem.interpolants(strength);
        // A cover reads a kept array as a function, but another part may compare it.
        if (strength != Strength.ANY && problem.hasStructure() && !problem.isConfirmed(whole)) {
            throw Rejection.unsupported(
                    "there may be no interpolant: an array that one part reads at an index of its own is compared in another");
        }
        return interpolants;
    }

    /** The cover of a quantifier-free formula, not made small: for callers who take it apart again. */
    public Cover untidyCover(Term formula, Elimination elimination) {
        return new Cover(elimination.requireKept(exact(job(Restated.of(whole, formula, elimination)))));
    }

    /** The cover without what is idle in it, for a further elimination or for the solver. */
    Cover prunedCover(Term formula, Elimination elimination) {
        return prunedCover(whole, formula, elimination);
    }

    /** The same in a workspace that differs from this one's by its surroundings. */
    Cover prunedCover(Workspace surrounded, Term formula, Elimination elimination) {
        Job job = job(Restated.of(surrounded, formula, elimination));
        return checked(
                formula,
                elimination,
                Pruning.of(
                        job.workspace().withAxioms(workspace.axioms()),
                        elimination.requireKept(exact(job)),
                        job.whole()));
    }

    private Cover smallCover(Term formula, Elimination elimination) {
        Term given = forms.given();
        if (elimination.isOpen(given)) {
            throw Rejection.invalid("the given formula mentions "
                    + elimination.symbolsIn(List.of(given)).iterator().next() + ", which is eliminated");
        }
        Job job = job(Restated.of(whole, formula, elimination));
        Term exact = elimination.requireKept(exact(job));
        Term cover = elimination.requireKept(small(exact, job.whole()));
        if (derivation != null) {
            derivation.result(cover);
        }
        checked(formula, elimination, given.isTrue() && !exact.hasProducts() && !exact.hasCalls() ? cover : exact);
        return new Cover(cover);
    }

    private Job job(Restated problem) {
        return Job.of(problem.workspace(), problem.formula(), problem.elimination(), derivation, settings);
    }

    private static Term exact(Job job) {
        Term formula = job.whole().formula();
        return StructuredCover.isNeeded(job, List.of(formula))
                ? StructuredCover.of(job, formula)
                : Cases.coverBySetting(job, formula);
    }

    /** The literals of a projection, not made small. */
    public static List<Term> projectionLiterals(Job job, Evaluator model, List<Term> given) {
        List<Term> formulas = given;
        if (given.stream().anyMatch(formula -> formula.hasProducts() || formula.hasCalls())) {
            formulas = List.of(Factors.reduced(
                    job.workspace(), job.elimination(), job.terms().and(given)));
            Opaque.requireKept(job.elimination(), formulas.get(0));
        }
        return StructuredCover.isNeeded(job, formulas)
                ? Implicant.literals(job.terms(), model, List.of(StructuredCover.inModel(job, model, formulas)))
                : Projection.literals(job, model, formulas);
    }

    private Cover checked(Term formula, Elimination elimination, Term cover) {
        if (verifies) {
            new CoverCheck(whole.withOpaqueProducts())
                    .ofCover(Factors.reduced(whole, elimination, formula), elimination, cover);
        }
        return new Cover(cover);
    }

    Term small(Term formula, @Nullable Source source) {
        return forms.ofAnswer(formula, source, settings.form() == CoverSettings.Form.CLAUSES);
    }

    private void requireNoSkolemInAxioms() {
        Symbol skolem = workspace.axioms().skolemConstant();
        if (skolem != null) {
            throw Rejection.invalid("an axiom mentions the existential variable " + skolem
                    + ", which a cover can neither eliminate nor print; declare it as a constant");
        }
    }
}
