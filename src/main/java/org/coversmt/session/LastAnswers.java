package org.coversmt.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.optimize.Optimum;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.verify.HornChecker;
import org.jspecify.annotations.Nullable;

/** The answers of the last checks, for as long as their evidence can be asked for. */
public final class LastAnswers {
    private @Nullable Verdict verdict;
    private List<?> writtenAssumptions = List.of();
    private List<Optimum> optima = List.of();
    private @Nullable SafetyResult safety;
    private @Nullable HornResult horn;
    /** The definitions of {@link #horn}, once they have been asked for. They can take as long to find as the verdict. */
    private @Nullable Map<Symbol, Macro> solution;

    private @Nullable String reasonUnknown;
    private @Nullable String abductName;
    private List<Term> abducts = List.of();

    LastAnswers() {}

    /** The last verdict, which must be the expected one and still hold. */
    public Verdict verdict(Verdict.Status expected) {
        if (verdict == null && horn != null) {
            throw Rejection.invalid(
                    "after a check of Horn clauses, the evidence is (get-model) after sat, and (get-trace) after unsat");
        }
        if (verdict == null) {
            throw Rejection.invalid("this needs a check that answered " + expected.word()
                    + ", with no change to the assertions or declarations since");
        }
        if (verdict.status() != expected) {
            throw Rejection.invalid("this needs a check that answered " + expected.word()
                    + ", but the last one answered " + verdict.status().word());
        }
        if (expected == Verdict.Status.UNSAT && !verdict.isRefutation()) {
            throw Rejection.invalid("the last unsat only ended the Pareto front; the assertions have a model");
        }
        return verdict;
    }

    /** The values of the objectives in the last check, which must have answered sat. */
    public List<Optimum> optima() {
        verdict(Verdict.Status.SAT);
        return optima;
    }

    /** After a check that answered unknown, the last candidate for a model, if there was one. */
    public @Nullable Model candidate() {
        return verdict == null ? null : verdict.candidate();
    }

    public List<Term> assumptions() {
        return verdict == null ? List.of() : verdict.assumptions();
    }

    public Model model() {
        return verdict(Verdict.Status.SAT).model();
    }

    /** The assumptions of the last check, each of which prints as the user wrote it. */
    public List<?> writtenAssumptions() {
        return writtenAssumptions;
    }

    public @Nullable SafetyResult safety() {
        return safety;
    }

    /** Why the last check answered {@code unknown}, or null if it did not. */
    public @Nullable String reasonUnknown() {
        return reasonUnknown;
    }

    /** Notes how the caller of the last check wrote its assumptions. */
    public void setWrittenAssumptions(List<?> written) {
        writtenAssumptions = written;
    }

    /** What the user should be told beside the last verdict, or null. */
    public @Nullable String warning() {
        return verdict == null ? null : verdict.warning();
    }

    public void setVerdict(Verdict answer, List<Optimum> found) {
        optima = found;
        verdict = answer;
        writtenAssumptions = List.of();
        reasonUnknown = answer.status() != Verdict.Status.UNKNOWN ? null : answer.reasonUnknown();
    }

    /** The last answer to Horn clauses, or null if none still holds. */
    public @Nullable HornResult horn() {
        return horn;
    }

    /** The last answer if it was a solution of Horn clauses and no ordinary model, and otherwise null. */
    public HornResult.@Nullable Solved solved() {
        return verdict == null && horn instanceof HornResult.Solved solved ? solved : null;
    }

    /** The same for a derivation of false. */
    public HornResult.@Nullable Refuted refuted() {
        return verdict == null && horn instanceof HornResult.Refuted refuted ? refuted : null;
    }

    /** The definition of each predicate in the last answer, which must be {@link #solved}. Its terms may have been released. */
    public Map<Symbol, Macro> solution(Workspace workspace) {
        if (solution == null) {
            solution = HornChecker.solution(workspace, Objects.requireNonNull(solved()));
        }
        return solution;
    }

    void setHorn(HornResult result) {
        forget();
        addHorn(result, true);
    }

    /** Keeps an answer to Horn clauses. Unless it {@code decides}, it only goes with the ordinary verdict. */
    public void addHorn(HornResult result, boolean decides) {
        horn = result;
        solution = null;
        if (decides && result instanceof HornResult.Unknown unknown) {
            reasonUnknown = unknown.reason();
        } else if (!decides && reasonUnknown != null && result instanceof HornResult.Refuted) {
            reasonUnknown =
                    "incomplete; false is derived for some meanings of the uninterpreted symbols, as (get-trace) shows";
        }
    }

    public void setSafety(@Nullable SafetyResult result) {
        safety = result;
        horn = null;
        reasonUnknown = result instanceof SafetyResult.Unknown unknown ? unknown.reason() : null;
    }

    /** The abducts that have been given for the last goal, the weakest first. Their terms may have been released. */
    public List<Term> abducts() {
        return abducts;
    }

    public @Nullable String abductName() {
        return abductName;
    }

    public void setAbduct(String name, @Nullable Term weakest) {
        abductName = name;
        abducts = new ArrayList<>(weakest == null ? List.of() : List.of(weakest));
    }

    void forgetSafety() {
        safety = null;
    }

    void forget() {
        verdict = null;
        abductName = null;
        safety = null;
        horn = null;
        solution = null;
        reasonUnknown = null;
    }
}
