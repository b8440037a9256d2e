package org.coversmt.session;

import java.util.List;
import java.util.Map;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.evidence.horn.Solutions;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * {@code check-sat} on Horn clauses. The searches take uninterpreted functions for a database: a solution serves for every one, and a
 * derivation is over some one. The latter does not make the assertions unsatisfiable, so the ordinary search then has the last word.
 */
public final class HornCheck {
    private HornCheck() {}

    /** Checks the assertions. With {@code byTactic}, they are tried as clauses whatever the logic. */
    public static Verdict.Status check(Session session, boolean byTactic) {
        HornClauses clauses = session.horn();
        if ((!session.isHornLogic() && !byTactic) || session.hasObjectives()) {
            return session.check(List.of(), List.of()).status();
        }
        boolean isGround = session.isHornLogic() && !clauses.decidesCheck();
        session.changed();
        HornResult result = solve(session);
        boolean stands = result instanceof HornResult.Refuted refuted ? !refuted.readsDatabase() : result != null;
        Verdict.Status status =
                isGround || !stands ? session.check(List.of(), List.of()).status() : status(result);
        if (result != null && (stands || status != Verdict.Status.SAT)) {
            session.answers().addHorn(result, !isGround && stands);
        }
        return status;
    }

    /** The model of the last check. After a solution of Horn clauses, any database will do. */
    public static Model modelForValues(Session session) {
        HornResult.Solved solved = session.answers().solved();
        Model any = solved == null
                ? null
                : session.workspace()
                        .withAxioms(solved.axioms())
                        .modelOf(List.of(session.terms().adopt(solved.problem().background())));
        return any == null ? session.answers().model() : any;
    }

    /** A term with the definitions of predicates put in, if the last check solved Horn clauses. */
    public static Term withDefinitions(Session session, Term term) {
        if (session.answers().solved() == null) {
            return term;
        }
        Map<Symbol, Macro> solution = session.answers().solution(session.workspace());
        return new Rewriter(session.terms()) {
            @Override
            protected @Nullable Term replacement(Term part) {
                return null;
            }

            @Override
            protected Term rebuild(Term part, Term[] args) {
                Term rebuilt = super.rebuild(part, args);
                return part.isApplication() && solution.containsKey(part.symbol())
                        ? Solutions.applied(terms, solution, rebuilt)
                        : rebuilt;
            }
        }.rewrite(term);
    }

    private static @Nullable HornResult solve(Session session) {
        int mark = session.terms().mark();
        try {
            return !session.isHornLogic()
                    ? session.horn().checkAssertions()
                    : session.horn().hasDatabase() ? session.horn().check() : null;
        } catch (LimitReached stopped) {
            return new HornResult.Unknown(stopped.reasonUnknown());
        } finally {
            session.terms().release(mark);
        }
    }

    private static Verdict.Status status(@Nullable HornResult result) {
        return result instanceof HornResult.Solved
                ? Verdict.Status.SAT
                : result instanceof HornResult.Refuted ? Verdict.Status.UNSAT : Verdict.Status.UNKNOWN;
    }
}
