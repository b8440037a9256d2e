package org.coversmt.session.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.axiom.Axioms;
import org.coversmt.cover.SmallForms;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Loss;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.options.EvidenceSink;
import org.coversmt.session.options.Option;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.verify.SafetyChecker;
import org.jspecify.annotations.Nullable;

/**
 * A safety check as every front end runs it: the search, what lost commands leave of its verdict, and the files that
 * were asked for.
 */
public final class Safety {
    private static final long TICKS_TO_FIND_A_START = 1_000_000;

    private Safety() {}

    /**
     * Checks a system for one property, or for {@link Losses#ANY_PROPERTY}. A verdict that a lost part could change is
     * unknown.
     */
    public static SafetyResult check(Session session, TransitionSystem system, long property) {
        Workspace workspace = session.workspace();
        List<Term> queries = new ArrayList<>();
        EvidenceSink evidence = session.settings().evidence();
        SafetyResult result = SafetyChecker.check(
                workspace,
                system,
                session.options().safetySearch(),
                evidence != null && evidence.wantsCovers() ? queries::add : null);
        // The limits are on the search: an answer that was found in time is not lost while it is written down.
        workspace.budget().start(0, 0);
        String lost = result instanceof SafetyResult.Safe
                ? session.losses().causeOfObligation(property)
                : session.losses().causeOf(Loss.RESTRICTION);
        if (lost != null && !(result instanceof SafetyResult.Unknown)) {
            result = incomplete(lost);
        }
        if (evidence != null) {
            evidence.write(workspace, result, queries);
        }
        return result;
    }

    /** Checks the system of the session: the one that a file has loaded, or else that of the annotations in scope. */
    public static SafetyResult check(Session session, long property) {
        TransitionSystem system =
                session.loadedSystem() != null ? session.loadedSystem() : AnnotatedSystem.of(session, property);
        String lost = session.losses().causeOfObligation(property);
        if (system == null && lost == null) {
            throw Rejection.invalid(
                    property == Losses.ANY_PROPERTY
                            ? "there is no property; define one with (! TERM :invar-property N)"
                            : "there is no property " + property);
        }
        SafetyResult result =
                system == null ? incomplete(Objects.requireNonNull(lost)) : check(session, system, property);
        session.answers().setSafety(result);
        return result;
    }

    /** The invariant of a verdict as a user can write it, and small. It rests on the axioms in force only if the verdict is
     * {@code current}. */
    public static Term invariant(Session session, SafetyResult.Safe safe, boolean current) {
        Term invariant =
                safe.system().withoutMonitors(session.terms(), SafetyChecker.invariant(session.workspace(), safe));
        for (Symbol symbol : Subterms.freeSymbols(invariant)) {
            if (symbol.role() == Symbol.Role.VARIABLE) {
                throw Rejection.invalid("the invariant needs the existential variable " + symbol
                        + " of an assertion, which cannot be printed; declare it as a constant");
            }
        }
        Workspace workspace =
                current ? session.workspace() : session.workspace().withAxioms(new Axioms());
        Term small = new SmallForms(
                        workspace,
                        session.terms().bool(true),
                        session.settings().verifies())
                .of(invariant);
        if (current) {
            SafetyChecker.requireInductive(workspace, safe.system(), small);
        }
        return small;
    }

    /** What a user should know of a verdict whose terms are still live, or null. */
    public static @Nullable String warning(Session session, SafetyResult result) {
        if (!(result instanceof SafetyResult.Safe safe) || !session.options().isOn(Option.PRINT_WARNING)) {
            return null;
        }
        List<Term> start = new ArrayList<>(safe.system().background());
        start.add(safe.system().initial());
        Workspace workspace = session.workspace();
        return Boolean.FALSE.equals(
                        workspace.budget().attempt(TICKS_TO_FIND_A_START, () -> workspace.isSatisfiable(start)))
                ? "the system has no initial state, so any property is safe"
                : null;
    }

    public static String verdict(SafetyResult result) {
        return result instanceof SafetyResult.Safe
                ? "safe"
                : result instanceof SafetyResult.Unsafe ? "unsafe" : "unknown";
    }

    private static SafetyResult incomplete(String cause) {
        return new SafetyResult.Unknown("incomplete; a command that defines part of the system failed (" + cause + ")");
    }
}
