package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.coversmt.reach.system.Claim;
import org.coversmt.reach.system.InductionProof;
import org.coversmt.reach.system.SafetyResult;
import org.coversmt.reach.system.Trace;
import org.coversmt.reach.system.TransitionSystem;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;

/**
 * Plain SMT-LIB scripts by which another solver confirms a safety verdict. Each check states the answer that it must
 * get.
 */
public final class Certificates {
    private Certificates() {}

    public static String of(Workspace workspace, SafetyResult result) {
        if (result instanceof SafetyResult.Safe safe) {
            return ofInvariant(workspace, safe);
        }
        return result instanceof SafetyResult.Unsafe unsafe
                ? ofRun(workspace, unsafe)
                : "; The verdict is unknown, so there is nothing to confirm.";
    }

    private static String ofInvariant(Workspace workspace, SafetyResult.Safe safe) {
        InductionProof proof = InductionProof.of(workspace.terms(), safe.system(), safe.invariant());
        StandaloneScript script = new StandaloneScript(workspace, "The system is safe if every check is unsat.");
        script.declare(formulas(safe.system(), proof.refutations()), proof.definitions(), null);
        script.assertValuesDiffer();
        safe.system().background().forEach(fact -> script.command("assert", fact));
        for (Claim refutation : proof.refutations()) {
            script.comment(refutation.description());
            script.line("(push 1)");
            script.command("assert", refutation.formula());
            script.check("unsat");
            script.line("(pop 1)");
        }
        return script.text();
    }

    private static String ofRun(Workspace workspace, SafetyResult.Unsafe unsafe) {
        Trace trace = unsafe.trace();
        StandaloneScript script = new StandaloneScript(
                workspace, "The system is unsafe if the check is sat: this database and these states form a run.");
        // Nothing that the model says of a spare index was checked against the guards, so there must be none.
        script.omitSpareElement(unsafe.system().indexSort());
        script.declare(formulas(unsafe.system(), trace.conditions()), Map.of(), trace.model());
        script.assertValuesDiffer();
        unsafe.system().background().forEach(fact -> script.command("assert", fact));
        for (Claim condition : trace.conditions()) {
            script.comment(condition.description());
            script.command("assert", condition.formula());
        }
        script.check("sat");
        return script.text();
    }

    private static List<Term> formulas(TransitionSystem system, List<Claim> claims) {
        List<Term> formulas = new ArrayList<>(system.background());
        claims.forEach(claim -> formulas.add(claim.formula()));
        return formulas;
    }
}
