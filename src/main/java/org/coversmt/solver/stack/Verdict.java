package org.coversmt.solver.stack;

import java.util.List;
import java.util.Locale;
import org.coversmt.model.Model;
import org.coversmt.solver.ModelChecker;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a check, with its evidence, which is computed when first asked for. It holds until the stack changes.
 */
public final class Verdict {
    /** The three answers. */
    public enum Status {
        SAT,
        UNSAT,
        UNKNOWN;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Workspace workspace;
    private final AssertionStack stack;
    private final Status status;
    private final List<Term> assumptions;
    private final List<Term> failed;
    private final String reasonUnknown;
    private @Nullable Model model;
    private @Nullable UnsatCore core;
    private boolean isEvaluated;
    private boolean hidesAssumptions;
    private boolean solverHasModel;
    private @Nullable String warning;

    private Verdict(
            Workspace workspace, AssertionStack stack, Status status, List<Term> assumptions, String reasonUnknown) {
        this.workspace = workspace;
        this.stack = stack;
        this.status = status;
        this.assumptions = assumptions;
        this.failed = status == Status.UNSAT ? stack.failedAssumptions() : List.of();
        this.reasonUnknown = reasonUnknown;
    }

    /** Checks the stack. If it is {@code incomplete}, because something was refused, a model proves nothing. */
    public static Verdict check(Workspace workspace, AssertionStack stack, List<Term> assumptions, boolean incomplete) {
        String reason = "incomplete";
        try {
            boolean satisfiable = stack.check(assumptions);
            Verdict found = new Verdict(workspace, stack, satisfiable ? Status.SAT : Status.UNSAT, assumptions, "");
            return satisfiable && incomplete ? found.doubted(reason) : found;
        } catch (LimitReached stopped) {
            reason = stopped.reasonUnknown();
            if (stopped.limit() == LimitReached.Limit.MEMORY) {
                stack.discardSolver();
            }
        } catch (OutOfMemoryError exhausted) {
            stack.discardSolver();
            reason = LimitReached.Limit.MEMORY.reasonUnknown();
        }
        Verdict unknown = new Verdict(workspace, stack, Status.UNKNOWN, assumptions, reason);
        unknown.model = stack.lastCandidate();
        return unknown;
    }

    /** This verdict, which is sat, as unknown with its model for a candidate. */
    private Verdict doubted(String reason) {
        Verdict unknown = new Verdict(workspace, stack, Status.UNKNOWN, assumptions, reason);
        unknown.model = model;
        unknown.solverHasModel = true;
        return unknown;
    }

    /** After unknown, the last candidate for a model, if there was one. */
    public @Nullable Model candidate() {
        return solverHasModel ? model() : model;
    }

    /** This verdict, which is sat, with another of its models. */
    public Verdict with(Model better) {
        Verdict verdict = new Verdict(workspace, stack, status, assumptions, "");
        verdict.model = better;
        return verdict;
    }

    /** This verdict under only some of its assumptions. If it is unsat, it then {@link #isRefutation refutes} nothing. */
    public Verdict under(List<Term> fewer) {
        if (status == Status.UNKNOWN) {
            return this;
        }
        Verdict verdict = new Verdict(workspace, stack, status, fewer, "");
        verdict.model = status == Status.SAT ? model() : null;
        verdict.hidesAssumptions = true;
        return verdict;
    }

    /** Whether this is unsat because of the assertions and {@link #assumptions} alone. */
    public boolean isRefutation() {
        return status == Status.UNSAT && !hidesAssumptions;
    }

    /** What is left of this verdict when further work on it has been stopped. */
    public Verdict stoppedBy(LimitReached stopped) {
        Verdict unknown = doubted(stopped.reasonUnknown());
        // Reading a model may be what was stopped.
        unknown.solverHasModel = false;
        return unknown;
    }

    public Status status() {
        return status;
    }

    public String reasonUnknown() {
        return reasonUnknown;
    }

    public List<Term> assumptions() {
        return assumptions;
    }

    public Model model() {
        if (model == null) {
            model = stack.model();
        }
        return model;
    }

    /** The core. Finding it runs the stack's solver, so the terms made meanwhile must not be released. */
    public UnsatCore core() {
        if (core == null) {
            core = UnsatCore.find(stack, failed, assumptions);
        }
        return core;
    }

    /** This verdict if it is not sat or its model bears it out, and otherwise unknown. */
    public Verdict evaluated() {
        try {
            if (status != Status.SAT || isModel()) {
                return this;
            }
        } catch (LimitReached stopped) {
            return stoppedBy(stopped);
        } catch (OutOfMemoryError exhausted) {
            return stoppedBy(new LimitReached(LimitReached.Limit.MEMORY));
        }
        Verdict doubted = stoppedBy(new LimitReached("the model that was found is wrong"));
        doubted.warning =
                "the model that was found fails its check, which is a fault in coversmt; please report this script";
        return doubted;
    }

    /** What the user should be told beside the answer, or null. */
    public @Nullable String warning() {
        return warning;
    }

    /** Throws unless a model passes evaluation, and a refutation that has a core is found again from that core. */
    public void requireConfirmed(boolean hasCore) {
        if (status == Status.SAT
                ? !isModel()
                : status == Status.UNSAT && hasCore && Boolean.TRUE.equals(core().isSatisfiable(workspace, stack))) {
            throw new IllegalStateException(
                    "self-check failed: the " + (status == Status.SAT ? "model" : "core") + " is wrong");
        }
    }

    private boolean isModel() {
        if (!isEvaluated) {
            List<Term> formulas = stack.formulas();
            formulas.addAll(assumptions);
            Model found = model();
            int mark = workspace.terms().mark();
            try {
                isEvaluated = ModelChecker.satisfies(workspace, found, formulas);
            } finally {
                workspace.terms().release(mark);
            }
        }
        return isEvaluated;
    }
}
