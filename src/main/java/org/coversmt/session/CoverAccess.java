package org.coversmt.session;

import java.util.List;
import org.coversmt.axiom.Axioms;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** Hands out the cover operations of a session, as far as its lost commands leave them exact. */
public final class CoverAccess {
    private final Session session;

    CoverAccess(Session session) {
        this.session = session;
    }

    /** With {@code ofAssertions}, the operations will be given the assertions and not only the axioms. */
    public Covers exact(boolean ofAssertions, @Nullable Derivation derivation) {
        requireNothingLost(ofAssertions);
        return new Covers(
                session.workspace(),
                derivation,
                session.options().coverSettings(),
                session.settings().verifies());
    }

    /** Refuses to go on if an axiom has been lost, or with {@code ofAssertions} any assertion. */
    public void requireNothingLost(boolean ofAssertions) {
        String cause = session.losses().causeOf(ofAssertions ? Loss.ASSERTION : Loss.AXIOM);
        if (cause != null) {
            throw Rejection.invalid("an assertion was refused (" + cause + "), so the answer would not be exact");
        }
    }

    /** For simplifying alone, which no lost command can make wrong. */
    public Covers simplifying() {
        return simplifyingModulo(session.workspace().axioms());
    }

    public Covers simplifyingModulo(Axioms axioms) {
        return new Covers(
                session.workspace().withAxioms(axioms),
                null,
                CoverSettings.DEFAULT,
                session.settings().verifies());
    }

    /** The assertions and the assumptions of the last check, which was satisfiable, projected in its model. */
    public Term projection(Covers covers, Elimination elimination) {
        Verdict current = session.answers().verdict(Verdict.Status.SAT);
        List<Term> formulas = session.stack().formulas();
        formulas.addAll(current.assumptions());
        return covers.projection(formulas, elimination, current.model());
    }
}
