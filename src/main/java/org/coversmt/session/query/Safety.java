package org.coversmt.session.query;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.axiom.Axioms;
import org.coversmt.cover.SmallForms;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.table.TableReplay;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Loss;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.options.EvidenceSink;
import org.coversmt.session.options.Option;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.BadStates;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.Problem;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.verify.InvariantCheck;
import org.coversmt.verify.SafetyChecker;
import org.coversmt.verify.ShortInvariant;
import org.jspecify.annotations.Nullable;

/** A safety check as every front end runs it: the search, what lost commands leave of its verdict, and the files that were asked for. */
public final class Safety {
    private static final long TICKS_TO_FIND_A_START = 1_000_000;

    static final String WITH_CALLS = "incomplete; a system with a recursive function is not checked";

    private Safety() {}

    /** Checks the system of the session: the one that a file has loaded, or else that of the annotations in scope. */
    public static SafetyResult check(Session session, long property) {
        TransitionSystem loaded = loaded(session);
        return remembered(
                session,
                loaded != null
                        ? searched(
                                session,
                                Problem.of(
                                        session.workspace(), withProperty(loaded.adopted(session.terms()), property)),
                                property,
                                false)
                        : check(session, session.signature().all(Annotation.class), property));
    }

    /** The searches of a loaded system would heed some assertions and miss others, even those about its state. */
    static @Nullable TransitionSystem loaded(Session session) {
        TransitionSystem loaded = session.loadedSystem();
        if (loaded != null && !session.stack().assertions().isEmpty()) {
            throw Rejection.invalid(
                    "a system from an MCMT file is checked as it was read, so no assertion may be in force");
        }
        return loaded;
    }

    private static TransitionSystem withProperty(TransitionSystem system, long property) {
        List<BadStates> bad = system.bad().stream()
                .filter(states -> property == Losses.ANY_PROPERTY || states.property() == property)
                .toList();
        if (bad.isEmpty()) {
            throw noProperty(property);
        }
        return new TransitionSystem(
                system.variables(),
                system.inputs(),
                system.anyIndex(),
                system.chosenIndex(),
                system.initial(),
                bad,
                system.transitions(),
                system.background(),
                system.relation());
    }

    /** Checks a system for one property, or for {@link Losses#ANY_PROPERTY}. A verdict that a lost part could change is unknown. */
    public static SafetyResult check(Session session, List<Annotation> annotations, long property) {
        AnnotatedSystem system = new AnnotatedSystem(session, annotations, property);
        if (system.hasCalls()) {
            return new SafetyResult.Unknown(WITH_CALLS);
        }
        if (system.has(Annotation.Role.PROPERTY)) {
            return searched(session, system.problem(), property, system.has(Annotation.Role.ACTION));
        }
        String lost = session.losses().causeOfObligation(property);
        if (lost == null) {
            throw noProperty(property);
        }
        return incomplete(lost);
    }

    private static Rejection noProperty(long property) {
        return Rejection.invalid(
                property == Losses.ANY_PROPERTY
                        ? "there is no property; define one with (! TERM :invar-property N)"
                        : "there is no property " + property);
    }

    /** Whether a formula is an inductive invariant of the system of the session. It is so just if the result is safe. */
    public static SafetyResult checkInvariant(Session session, Term invariant) {
        TransitionSystem loaded = loaded(session);
        if (loaded == null) {
            return remembered(
                    session, checkInvariant(session, session.signature().all(Annotation.class), invariant));
        }
        if (invariant.hasCalls()) {
            return remembered(session, new SafetyResult.Unknown(WITH_CALLS));
        }
        TermFactory terms = session.terms();
        TableSystem system =
                TableSystem.of(terms, loaded.adopted(terms), session.workspace().axioms());
        return remembered(
                session,
                checkInvariant(
                        session,
                        system.withBad(List.of(new BadStates(List.of(), terms.not(invariant), Losses.ANY_PROPERTY))),
                        false));
    }

    public static SafetyResult checkInvariant(Session session, List<Annotation> annotations, Term invariant) {
        AnnotatedSystem system = new AnnotatedSystem(session, annotations, Losses.ANY_PROPERTY);
        system.requireSystem();
        if (system.hasCalls() || invariant.hasCalls()) {
            return new SafetyResult.Unknown(WITH_CALLS);
        }
        return checkInvariant(session, system.withInvariant(invariant), system.has(Annotation.Role.ACTION));
    }

    private static SafetyResult checkInvariant(Session session, TableSystem system, boolean hasActions) {
        return recorded(
                session, InvariantCheck.of(session.workspace(), system), Losses.NO_PROPERTY, hasActions, List.of());
    }

    private static SafetyResult remembered(Session session, SafetyResult result) {
        session.answers().setSafety(result);
        return result;
    }

    private static SafetyResult searched(Session session, Problem problem, long property, boolean hasActions) {
        List<Term> queries = new ArrayList<>();
        EvidenceSink evidence = session.settings().evidence();
        SafetyResult found = SafetyChecker.check(
                session.workspace(),
                problem,
                session.options().safetySearch(),
                evidence != null && evidence.wantsCovers() ? queries::add : null);
        return recorded(session, found, property, hasActions, queries);
    }

    private static SafetyResult recorded(
            Session session, SafetyResult found, long property, boolean hasActions, List<Term> queries) {
        // The limits are on the search: an answer that was found in time is not lost while it is written down.
        session.workspace().budget().start(0, 0);
        Losses losses = session.losses();
        String lost = found.isSafe() ? losses.causeOfObligation(property) : losses.causeOf(Loss.RESTRICTION);
        if (lost == null && found.isSafe() == hasActions) {
            lost = losses.causeOf(hasActions ? Loss.FREEDOM : Loss.ACTION);
        }
        SafetyResult result = lost == null || found instanceof SafetyResult.Unknown ? found : incomplete(lost);
        EvidenceSink evidence = session.settings().evidence();
        if (evidence != null) {
            evidence.write(session.workspace(), result, queries);
        }
        return result;
    }

    /** The invariant of a safe verdict as a user can write it, and small. It rests on the axioms in force only if the verdict is {@code current}. */
    public static Term invariant(Session session, SafetyResult result, boolean current) {
        if (result instanceof SafetyResult.Inductive proved) {
            return printable(ShortInvariant.of(session.workspace(), proved));
        }
        SafetyResult.Safe safe = (SafetyResult.Safe) result;
        TermFactory terms = session.terms();
        if (safe.system().relation() == null
                && safe.depth() == 0) { // Only a file in another format has such a system, and its axioms stay.
            TableSystem tables = TableSystem.of(
                    terms, safe.system().adopted(terms), session.workspace().axioms());
            return printable(
                    ShortInvariant.of(session.workspace(), new SafetyResult.Inductive(tables, safe.invariant())));
        }
        Term invariant =
                printable(safe.system().withoutMonitors(terms, SafetyChecker.invariant(session.workspace(), safe)));
        Workspace workspace =
                current ? session.workspace() : session.workspace().withAxioms(new Axioms());
        Term small =
                new SmallForms(workspace, terms.bool(true), session.settings().verifies()).of(invariant);
        if (current) {
            SafetyChecker.requireInductive(workspace, safe.system(), small);
        }
        return small;
    }

    private static Term printable(Term invariant) {
        for (Symbol symbol : Subterms.freeSymbols(invariant)) {
            if (symbol.role() == Symbol.Role.VARIABLE) {
                throw Rejection.invalid("the invariant needs the existential variable " + symbol
                        + " of an assertion, which cannot be printed; declare it as a constant");
            }
        }
        return invariant;
    }

    /** What a user should know of a verdict whose terms are still live, or null. */
    public static @Nullable String warning(Session session, SafetyResult result) {
        if (!result.isSafe() || !session.options().isOn(Option.PRINT_WARNING)) {
            return null;
        }
        Workspace workspace = session.workspace();
        return Boolean.FALSE.equals(
                        workspace.budget().attempt(TICKS_TO_FIND_A_START, () -> mayStart(workspace, result)))
                ? "the system has no initial state, so any property is safe"
                : null;
    }

    private static boolean mayStart(Workspace workspace, SafetyResult result) {
        if (result instanceof SafetyResult.Safe safe) {
            List<Term> start = new ArrayList<>(safe.system().background());
            start.add(safe.system().initial());
            return workspace.isSatisfiable(start);
        }
        TableSystem system = ((SafetyResult.Inductive) result).system();
        try {
            return new TableReplay(workspace, system, system.initial(), List.of()).isPossible();
        } catch (GaveUp undecided) {
            return true;
        }
    }

    public static String verdict(SafetyResult result) {
        return result.isSafe() ? "safe" : result instanceof SafetyResult.Unsafe ? "unsafe" : "unknown";
    }

    private static SafetyResult incomplete(String cause) {
        return new SafetyResult.Unknown("incomplete; a command that defines part of the system failed (" + cause + ")");
    }
}
