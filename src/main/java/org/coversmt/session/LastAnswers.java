package org.coversmt.session;

import java.util.List;
import org.coversmt.model.Model;
import org.coversmt.optimize.Optimum;
import org.coversmt.reach.system.SafetyResult;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.jspecify.annotations.Nullable;

/** The answers of the last checks, for as long as their evidence can be asked for. */
public final class LastAnswers {
    private @Nullable Verdict verdict;
    private List<?> writtenAssumptions = List.of();
    private List<Optimum> optima = List.of();
    private @Nullable SafetyResult safety;
    private @Nullable String reasonUnknown;

    LastAnswers() {}

    /** The last verdict, which must be the expected one and still hold. */
    public Verdict verdict(Verdict.Status expected) {
        if (verdict == null) {
            throw Rejection.invalid("this needs a check that answered " + expected.word()
                    + ", with no change to the assertions or declarations since");
        }
        if (verdict.status() != expected) {
            throw Rejection.invalid("this needs a check that answered " + expected.word()
                    + ", but the last one answered " + verdict.status().word());
        }
        return verdict;
    }

    /** The values of the objectives in the last check, which must have answered sat. */
    public List<Optimum> optima() {
        verdict(Verdict.Status.SAT);
        return optima;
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

    /** Why the last check answered {@code unknown}, as an s-expression, or null if it did not. */
    public @Nullable String reasonUnknown() {
        return reasonUnknown;
    }

    void setVerdict(Verdict answer, List<?> written, List<Optimum> found) {
        optima = found;
        verdict = answer;
        writtenAssumptions = written;
        reasonUnknown = answer.status() != Verdict.Status.UNKNOWN
                ? null
                : answer.reasonUnknown().contains(" ")
                        ? Spelling.string(answer.reasonUnknown())
                        : answer.reasonUnknown();
    }

    public void setSafety(SafetyResult result) {
        safety = result;
        reasonUnknown = result instanceof SafetyResult.Unknown unknown ? Spelling.string(unknown.reason()) : null;
    }

    void forgetSafety() {
        safety = null;
    }

    void forget() {
        verdict = null;
        safety = null;
        reasonUnknown = null;
    }
}
