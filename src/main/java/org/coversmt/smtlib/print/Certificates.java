package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.evidence.InductionProof;
import org.coversmt.evidence.Lookahead;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.evidence.table.TableProof;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.session.Losses;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.Claim;
import org.coversmt.system.Outline;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.verify.HornChecker;
import org.jspecify.annotations.Nullable;

/**
 * Plain SMT-LIB scripts by which another solver confirms a safety verdict. Each check states the answer that it must
 * get.
 */
public final class Certificates {
    private static final String UNKNOWN = "; The verdict is unknown, so there is nothing to confirm.";

    private Certificates() {}

    public static String of(Workspace workspace, SafetyResult result) {
        if (result instanceof SafetyResult.Safe safe) {
            return ofInvariant(workspace, safe);
        }
        if (result instanceof SafetyResult.Inductive proved) {
            boolean ofInvariant = proved.system().bad().get(0).property() == Losses.ANY_PROPERTY;
            return ofRefutations(
                    new StandaloneScript(
                            proved.system().within(workspace),
                            (ofInvariant ? "The invariant is inductive" : "The system is safe")
                                    + " if every check is unsat."),
                    proved.system().background(),
                    Map.of(),
                    new TableProof(workspace, proved.system()).refutations(proved.invariant()));
        }
        return result instanceof SafetyResult.Unsafe unsafe ? ofRun(workspace, unsafe.trace()) : UNKNOWN;
    }

    public static String of(Workspace workspace, HornResult result) {
        if (result instanceof HornResult.Solved solved) {
            return ofSolution(workspace, solved);
        }
        workspace.budget().start(0, 0);
        return result instanceof HornResult.Refuted refuted ? ofDerivation(workspace, refuted) : UNKNOWN;
    }

    private static String ofSolution(Workspace workspace, HornResult.Solved solved) {
        TermFactory terms = workspace.terms();
        Map<Symbol, Macro> solution = solutionInTime(workspace, solved);
        Map<Symbol, Macro> definitions = new LinkedHashMap<>();
        solved.problem().predicates().forEach(predicate -> definitions.put(predicate, solution.get(predicate)));
        return ofRefutations(
                new StandaloneScript(workspace, "These definitions solve the clauses if every check is unsat."),
                List.of(solved.problem().background()),
                definitions,
                solved.problem().written().stream()
                        .map(clause -> new Claim(clause.description(), terms.not(clause.formula())))
                        .toList());
    }

    /** Polishing gets what is left of the command's limits. Writing down an answer that was found in time has none. */
    private static Map<Symbol, Macro> solutionInTime(Workspace workspace, HornResult.Solved solved) {
        try {
            Map<Symbol, Macro> polished = HornChecker.solution(workspace, solved);
            workspace.budget().start(0, 0);
            return polished;
        } catch (LimitReached late) {
            workspace.budget().start(0, 0);
            return HornChecker.solution(workspace, solved, false);
        }
    }

    private static String ofDerivation(Workspace workspace, HornResult.Refuted refuted) {
        List<Claim> steps = new ArrayList<>();
        for (HornResult.Fact fact : refuted.facts()) {
            steps.add(new Claim(
                    "fact " + (steps.size() + 1) + " follows by "
                            + (fact.clause() == null
                                    ? fact.times() + " more rounds of a loop"
                                    : "clause " + fact.clause().name()),
                    fact.condition()));
        }
        return ofConditions(
                new StandaloneScript(
                        workspace,
                        "The clauses derive false if the check is sat: each step meets its constraint, and its body is its premises."),
                List.of(refuted.problem().background()),
                refuted.model(),
                steps);
    }

    private static String ofInvariant(Workspace workspace, SafetyResult.Safe safe) {
        InductionProof proof = safe.depth() > 0
                ? new InductionProof(Map.of(), new Lookahead(workspace, safe).refutations())
                : InductionProof.of(workspace.terms(), safe.system(), safe.invariant());
        Map<Symbol, Macro> definitions = new LinkedHashMap<>();
        proof.definitions().forEach((name, value) -> definitions.put(name, new Macro(List.of(), value)));
        return ofRefutations(
                new StandaloneScript(workspace, "The system is safe if every check is unsat."),
                safe.system().background(),
                definitions,
                proof.refutations());
    }

    private static String ofRefutations(
            StandaloneScript script, List<Term> background, Map<Symbol, Macro> definitions, List<Claim> refutations) {
        declare(script, background, refutations, definitions, null);
        for (Claim refutation : refutations) {
            script.comment(refutation.description());
            script.line("(push 1)");
            script.command("assert", refutation.formula());
            script.check("unsat");
            script.line("(pop 1)");
        }
        return script.text();
    }

    private static String ofRun(Workspace workspace, Trace trace) {
        Outline system = trace.system();
        StandaloneScript script = new StandaloneScript(
                workspace.withAxioms(system.axioms()),
                (trace.property() == Losses.ANY_PROPERTY ? "The invariant is not inductive" : "The system is unsafe")
                        + " if the check is sat: this database and these states form a run.");
        // Nothing that the model says of a spare index was checked against the guards, so there must be none.
        trace.rows().keySet().stream().filter(trace.model()::hasSpare).forEach(script::omitSpareElement);
        return ofConditions(script, system.background(), trace.model(), trace.conditions());
    }

    private static String ofConditions(
            StandaloneScript script, List<Term> background, Model model, List<Claim> conditions) {
        declare(script, background, conditions, Map.of(), model);
        for (Claim condition : conditions) {
            script.comment(condition.description());
            script.command("assert", condition.formula());
        }
        script.check("sat");
        return script.text();
    }

    private static void declare(
            StandaloneScript script,
            List<Term> background,
            List<Claim> claims,
            Map<Symbol, Macro> definitions,
            @Nullable Model model) {
        script.declare(
                Stream.concat(background.stream(), claims.stream().map(Claim::formula))
                        .toList(),
                definitions,
                model);
        script.assertValuesDiffer();
        background.stream().filter(fact -> !fact.isTrue()).forEach(fact -> script.command("assert", fact));
    }
}
