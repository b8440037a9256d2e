package org.coversmt.format.mcmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.Problem;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.verify.SafetyChecker;
import org.coversmt.verify.Search;

/** Random specifications with an array and universal guards, against unrolling with one, two and three indexes. */
class McmtPropertyTest {
    private static final List<String> VALUES = List.of("NULL_S", "On", "Off", "g", "h", "e", "(f k)");
    private static final int BOUND = 5;

    private record Step(
            boolean picks, String guard, String universal, String cell, String otherCells, String g, String h) {}

    private static String literal(Random random, List<String> lefts, List<String> rights) {
        return (random.nextInt(3) == 0 ? "(not (= %s %s))" : "(= %s %s)")
                .formatted(Scripts.pick(random, lefts), Scripts.pick(random, rights));
    }

    private static Step step(Random random) {
        boolean picks = random.nextInt(3) > 0;
        List<String> readable =
                picks ? Stream.concat(VALUES.stream(), Stream.of("A[x]")).toList() : VALUES;
        Supplier<String> value = () -> Scripts.pick(random, readable);
        return new Step(
                picks,
                literal(random, picks ? List.of("A[x]", "g") : List.of("g", "h"), VALUES) + " "
                        + literal(random, List.of("h", "e"), VALUES),
                random.nextInt(3) == 0 ? literal(random, List.of("A[j]"), VALUES) : "true",
                picks ? value.get() : "A[j]",
                random.nextInt(8) == 0 ? "Off" : "A[j]",
                random.nextBoolean() ? "g" : value.get(),
                random.nextBoolean() ? "h" : value.get());
    }

    private static String specification(List<Step> steps, String bad) {
        StringBuilder text = new StringBuilder("""
                :smt (define-type S)
                :smt (define-type K)
                :smt (define f::(-> K S))
                :smt (define On::S)
                :smt (define Off::S)
                :db_sorts S K
                :db_functions f
                :db_constants On Off
                :local A S
                :global g S
                :global h S
                :eevar e S
                :eevar k K
                :initial
                :var x
                :cnj (= A[x] NULL_S) (= g NULL_S) (= h NULL_S)
                :u_cnj\s""" + bad + "\n");
        for (Step step : steps) {
            String values = ":val %s\n:val " + step.g() + "\n:val " + step.h() + "\n";
            text.append(":transition\n" + (step.picks() ? ":var x\n" : "") + ":var j\n:guard " + step.guard()
                    + "\n:uguard " + step.universal() + "\n");
            text.append(step.picks() ? ":numcases 2\n:case (= x j)\n" + values.formatted(step.cell()) : ":numcases 1\n")
                    .append(":case\n" + values.formatted(step.otherCells()));
        }
        return text.toString();
    }

    private static String at(String term, int time, int chosen, int any) {
        return term.replaceAll("A\\[(x|z1)]", "A" + chosen + "_" + time)
                .replaceAll("A\\[(j|z2)]", "A" + any + "_" + time)
                .replaceAll("\\b([ghek])\\b", "$1_" + time);
    }

    private static String unrolled(Step step, int time, int chosen, int indexes) {
        return "(and " + at(step.guard(), time, chosen, 0) + " (= g_" + (time + 1) + " " + at(step.g(), time, chosen, 0)
                + ") (= h_" + (time + 1) + " " + at(step.h(), time, chosen, 0) + ") "
                + Scripts.each(indexes, any -> {
                    boolean isChosen = step.picks() && any == chosen;
                    return (isChosen ? "" : at(step.universal(), time, chosen, any)) + " (= A" + any + "_" + (time + 1)
                            + " " + at(isChosen ? step.cell() : step.otherCells(), time, chosen, any) + ")";
                })
                + ")";
    }

    /** Whether a bad state can be reached in at most so many steps. By symmetry, its indexes are the first two. */
    private static boolean reaches(List<Step> steps, String bad, int indexes, int length) {
        if (bad.contains("z2") && indexes < 2) {
            return false;
        }
        String script =
                "(set-logic QF_UF)(declare-sort S 0)(declare-sort K 0)(declare-fun f (K) S)(declare-const NULL_K K)(declare-const NULL_S S)(declare-const On S)(declare-const Off S)"
                        + "(assert (distinct NULL_S On Off))"
                        + Scripts.each(
                                length + 2,
                                time -> (Scripts.each(indexes, i -> "(declare-const A" + i + "_# S)")
                                                + "(declare-const g_# S)(declare-const h_# S)(declare-const e_# S)(declare-const k_# K)(assert (= (= k_# NULL_K) (= (f k_#) NULL_S)))")
                                        .replace("#", "" + time))
                        + "(assert (= NULL_S g_0 h_0 " + Scripts.each(indexes, i -> "A" + i + "_0") + "))"
                        + Scripts.each(
                                length + 1,
                                time -> "(push 1)(assert (and " + at(bad, time, 0, 1)
                                        + "))(check-sat)(pop 1)(assert (or "
                                        + steps.stream()
                                                .map(step -> Scripts.each(
                                                        indexes, chosen -> unrolled(step, time, chosen, indexes)))
                                                .collect(Collectors.joining(" "))
                                        + "))");
        return SecondSolver.run(script).contains("sat");
    }

    @Property(tries = 150, seed = "21")
    void verdictsAgreeWithUnrolling(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<Step> steps = Stream.generate(() -> step(random)).limit(5).toList();
        String bad = Scripts.pick(
                random,
                List.of(
                        "(= g On) (= h Off)",
                        "(= A[z1] On) (= A[z2] Off)",
                        "(= A[z1] A[z2]) (not (= A[z1] NULL_S))",
                        "(= A[z1] On) (= g Off)"));
        String text = specification(steps, bad);
        Workspace workspace = Workspace.create(new Budget());
        workspace.budget().start(0, 20_000_000);
        TransitionSystem system = McmtReader.read(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
                workspace,
                warning -> assertEquals("", warning));
        SafetyResult result = SafetyChecker.check(workspace, Problem.of(workspace, system), Search.AUTOMATIC, null);
        CoverAssertions.requireMostlyTelling(result instanceof SafetyResult.Unsafe);
        if (result instanceof SafetyResult.Unsafe unsafe) {
            Trace trace = unsafe.trace();
            int indexes = (int) trace.rows().get(system.indexSort()).stream()
                    .map(trace.model()::value)
                    .distinct()
                    .count();
            assertTrue(reaches(steps, bad, indexes, trace.steps().size()), text);
        } else {
            IntStream.rangeClosed(1, 3)
                    .forEach(indexes -> assertFalse(reaches(steps, bad, indexes, BOUND), text + result));
            assertTrue(
                    result instanceof SafetyResult.Safe
                            || steps.stream().anyMatch(step -> !step.universal().equals("true")),
                    text + result);
        }
    }
}
