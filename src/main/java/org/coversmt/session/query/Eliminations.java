package org.coversmt.session.query;

import java.util.List;
import org.coversmt.cover.Abduction;
import org.coversmt.cover.Cover;
import org.coversmt.cover.Covers;
import org.coversmt.cover.SmallForms;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.interpolation.Strength;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.session.Loss;
import org.coversmt.session.Session;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.term.Mentions;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The questions whose answers are formulas: covers, eliminations, abducts and interpolants. Each is refused if a lost command could change it. */
public final class Eliminations {
    private final Session session;
    private final Workspace workspace;
    private final @Nullable Derivation derivation;
    private final Term given;

    /** The derivation hears how covers are found. */
    public Eliminations(Session session, @Nullable Derivation derivation) {
        this(session, derivation, session.terms().bool(true));
    }

    private Eliminations(Session session, @Nullable Derivation derivation, Term given) {
        this.session = session;
        this.workspace = session.workspace();
        this.derivation = derivation;
        this.given = given;
    }

    /** These questions, with answers that need be right only where a closed formula holds, and do not repeat it. */
    public Eliminations given(Term formula) {
        return new Eliminations(
                session,
                derivation,
                formula.hasQuantifier() ? session.quantifiers().eliminated(formula) : formula);
    }

    /** A small term that equals a closed one. No lost command can make it wrong. */
    public Term simplified(Term term) {
        return forms(workspace).of(term);
    }

    public Cover cover(Term formula) {
        return covers(Loss.AXIOM).ofExistential(formula);
    }

    public Cover coverOfAssertions(Selection selection) {
        Covers covers = covers(Loss.ASSERTION);
        return covers.of(session.stack().formulas(), selection.in(covers));
    }

    /** The assertions and the assumptions of the last check, which was satisfiable, projected in its model. */
    public Term projection(Selection selection) {
        Covers covers = covers(Loss.ASSERTION);
        Elimination elimination = selection.in(covers);
        Verdict current = session.answers().verdict(Verdict.Status.SAT);
        List<Term> formulas = session.stack().formulas();
        formulas.addAll(current.assumptions());
        return covers.projection(formulas, elimination, current.model());
    }

    /** The quantifier-free equivalent of a closed formula whose quantifiers can all be eliminated. */
    public Term equivalent(Term formula) {
        requireNotLost(Loss.AXIOM);
        return forms(workspace)
                .ofAnswer(
                        session.quantifiers().eliminated(formula),
                        null,
                        session.options().coverSettings().form() == CoverSettings.Form.CLAUSES);
    }

    public Term inModelCompletion(Term formula) {
        return covers(Loss.AXIOM).inModelCompletion(formula);
    }

    /** See {@link Quantifiers#oneCase}; the case is one that the assertions leave open. */
    public Term oneCase(Term quantifier) {
        requireNotLost(Loss.ASSERTION);
        return simplified(
                session.quantifiers().oneCase(quantifier, session.stack().formulas()));
    }

    /** A small formula that is equivalent to the assertions. Axioms are among those, so it is not simplified modulo them. */
    public Term assertions(boolean withoutQuantifiers) {
        requireNotLost(Loss.ASSERTION);
        Term all = session.terms()
                .and(session.stack().assertions().stream()
                        .map(Assertion::formula)
                        .toList());
        SmallForms forms = forms(workspace.withAxioms(workspace.axioms().enumerations()));
        return withoutQuantifiers ? forms.ofAnswer(session.quantifiers().eliminated(all), null, false) : forms.of(all);
    }

    /** The weakest condition under which the assertions imply a goal, or null if none is consistent. Without a selection it has few symbols. */
    public @Nullable Term abduct(Term goal, @Nullable Selection selection) {
        Covers covers = covers(Loss.ASSERTION);
        Abduction abduction = covers.abduction(session.stack().formulas(), goal);
        return selection == null ? abduction.overFewSymbols() : abduction.over(selection.in(covers));
    }

    /** A stronger abduct than the first of some, which is the weakest, that holds where none of the others does; or null if none is found. */
    public @Nullable Term nextAbduct(List<Term> earlier) {
        requireNotLost(Loss.ASSERTION);
        return Abduction.after(workspace, session.stack().formulas(), earlier);
    }

    /** A closed formula as a side of an interpolation problem, in which existential variables are its own. */
    public Assertion side(Term formula, Mentions mentions) {
        Term plain = session.skolemized(formula);
        if (plain == null) {
            throw Rejection.unsupported("a side of an interpolation problem cannot have a universal quantifier");
        }
        return new Assertion(formula, plain, List.of(), null, mentions);
    }

    /**
     * An interpolant for each part but the last. With {@code ofAssertions}, some of the formulas are from the stack.
     * {@code ifConsistent} says what is wrong if they have a model; it is null if they are known to have none.
     */
    public List<Term> interpolants(
            List<InterpolationPart> parts,
            List<Assertion> background,
            Strength strength,
            boolean ofAssertions,
            @Nullable String ifConsistent) {
        Covers covers = covers(ofAssertions ? Loss.ASSERTION : Loss.AXIOM);
        List<Term> all = Assertion.formulas(background);
        parts.forEach(part -> all.addAll(Assertion.formulas(part.assertions())));
        if (ifConsistent != null && workspace.isSatisfiable(all)) {
            throw Rejection.invalid("there is no interpolant, because " + ifConsistent);
        }
        return covers.interpolants(parts, background, strength);
    }

    private Covers covers(Loss fatal) {
        requireNotLost(fatal);
        return new Covers(
                workspace,
                derivation,
                session.options().coverSettings(),
                session.settings().verifies(),
                forms(workspace));
    }

    private SmallForms forms(Workspace modulo) {
        return new SmallForms(modulo, given, session.settings().verifies());
    }

    private void requireNotLost(Loss fatal) {
        String cause = session.losses().causeOf(fatal);
        if (cause != null) {
            throw Rejection.invalid("an assertion was refused (" + cause
                    + "), so the answer would not be exact; if it was not meant, say (forget-refused)");
        }
    }
}
