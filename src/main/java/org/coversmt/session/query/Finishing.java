package org.coversmt.session.query;

import java.util.List;
import java.util.function.Supplier;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.session.AnnotatedSystem;
import org.coversmt.session.Loss;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.Subject;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Term;
import org.coversmt.verify.DeadSteps;
import org.coversmt.verify.FinishChecker;
import org.jspecify.annotations.Nullable;

/** The questions on whether a system can finish, as every front end asks them. None is answered of a system that has lost a part. */
public final class Finishing {
    /**
     * The answer to whether it always can.
     *
     * @param doubt null if it can; else a run to a state from which it cannot, or why that is unknown
     * @param warning what the user should know of the answer, or null
     */
    public record Answer(
            @Nullable SafetyResult doubt, @Nullable String warning) {
        public String word() {
            return doubt == null ? "holds" : doubt instanceof SafetyResult.Unsafe ? "fails" : "unknown";
        }
    }

    /** The system that a question is about. {@code annotated} is null for a loaded one. */
    private record Setting(
            Workspace workspace, Subject subject, @Nullable AnnotatedSystem annotated) {}

    private final Session session;
    private final @Nullable List<Annotation> annotations;

    /** About the system of some annotations, or for null about that of the session. */
    public Finishing(Session session, @Nullable List<Annotation> annotations) {
        this.session = session;
        this.annotations = annotations;
    }

    public Answer check(Term goal) {
        try {
            FinishChecker.Answer answer = checker(goal).check();
            return new Answer(
                    answer.stuckRun() == null ? null : new SafetyResult.Unsafe(answer.stuckRun()),
                    answer.needsRow() == null
                            ? null
                            : "this rests on the database gaining a row, which the step " + answer.needsRow()
                                    + " may need");
        } catch (GaveUp undecided) {
            return new Answer(new SafetyResult.Unknown(String.valueOf(undecided.getMessage())), null);
        } catch (LimitReached stopped) {
            return new Answer(new SafetyResult.Unknown(stopped.reasonUnknown()), null);
        }
    }

    public Term states(Term goal) {
        return exactly("the states that can finish", () -> checker(goal).finishingStates());
    }

    public List<String> deadSteps() {
        return exactly("the dead steps", () -> {
            Setting setting = setting();
            return DeadSteps.of(
                    setting.workspace(), setting.subject(), session.options().safetySearch());
        });
    }

    private static <T> T exactly(String what, Supplier<T> question) {
        try {
            return question.get();
        } catch (GaveUp undecided) {
            throw Rejection.unsupported(what + " are not known: "
                    + String.valueOf(undecided.getMessage()).replaceFirst("^incomplete; ", ""));
        }
    }

    private FinishChecker checker(Term goal) {
        if (goal.hasCalls()) {
            throw new GaveUp(Safety.WITH_CALLS);
        }
        Setting setting = setting();
        AnnotatedSystem annotated = setting.annotated();
        if (annotated != null) {
            annotated.requireStateFormula(goal);
        }
        return new FinishChecker(
                setting.workspace(), setting.subject(), session.options().safetySearch(), goal);
    }

    private Setting setting() {
        for (Loss loss : List.of(Loss.RESTRICTION, Loss.OBLIGATION, Loss.ACTION, Loss.FREEDOM)) {
            if (session.losses().has(loss)) {
                throw new GaveUp("incomplete; a command that defines part of the system failed ("
                        + session.losses().causeOf(loss) + ")");
            }
        }
        TransitionSystem loaded = annotations == null ? Safety.loaded(session) : null;
        if (loaded != null) {
            Workspace workspace = session.workspace();
            TableSystem tables = TableSystem.of(session.terms(), loaded.adopted(session.terms()), workspace.axioms());
            return new Setting(workspace, Subject.of(workspace, tables), null);
        }
        AnnotatedSystem system = new AnnotatedSystem(
                session,
                annotations == null ? session.signature().all(Annotation.class) : annotations,
                Losses.ANY_PROPERTY);
        system.requireSystem();
        if (system.hasCalls()) {
            throw new GaveUp(Safety.WITH_CALLS);
        }
        return new Setting(system.workspace(), system.subject(), system);
    }
}
