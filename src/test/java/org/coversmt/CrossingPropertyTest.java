package org.coversmt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.testing.Crossing;
import org.coversmt.testing.Grammar;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.SmallCovers;
import org.coversmt.testing.SmallStructures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every question about every mix of features, judged by listing small structures. A refusal or unknown is allowed, but not mostly. */
class CrossingPropertyTest {
    private static final SmallStructures.Size LARGE = new SmallStructures.Size(5, -4, 7, 4);
    private static final int PROBLEMS = Integer.getInteger("crossings", 140);
    private static final int FIRST_SEED = Integer.getInteger("crossings.seed", 0);
    private static final Map<String, String> ELIMINATED = new TreeMap<>(Map.of(
            "v",
            "U",
            "d",
            "E",
            "y",
            "Int",
            "m",
            "Opt",
            "s",
            "Rec",
            "k",
            "L",
            "b",
            "(Array E Bool)",
            "j",
            "(Array Bool Int)",
            "t",
            "(Array U E)",
            "q",
            "(_ BitVec 2)"));

    enum Question {
        CHECK,
        COVER,
        ELIMINATION,
        OPTIMUM,
        CLAUSES
    }

    private Random random;
    private Crossing problem;
    private String declarations;
    private String script;

    @ParameterizedTest
    @EnumSource(Question.class)
    void answersHoldOfSmallStructures(Question question) {
        Set<Set<Crossing.Feature>> pairs = new HashSet<>();
        int judged = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + PROBLEMS; seed++) {
            random = new Random(seed * 7919L + question.ordinal());
            problem = new Crossing(random);
            declarations = Crossing.DECLARATIONS + Crossing.RECURSIVE;
            problem.features.forEach(one -> problem.features.forEach(other -> pairs.add(EnumSet.of(one, other))));
            try {
                judged += switch (question) {
                            case CHECK -> check();
                            case COVER -> cover();
                            case ELIMINATION -> elimination();
                            case OPTIMUM -> optimum();
                            case CLAUSES -> clauses();
                        }
                        ? 1
                        : 0;
            } catch (SmallStructures.TooLarge undecided) {
                continue;
            }
        }
        int features = Crossing.Feature.values().length;
        assertEquals(features * (features + 1) / 2, pairs.size(), "some pair of features was never drawn");
        assertTrue(judged > PROBLEMS / 3, "only " + judged + " answers were judged");
    }

    /** The responses, of which none may be a fault that the product found in itself. */
    private List<Sexp> ask(String text) {
        script = text;
        String output = Scripts.output("(set-option :reproducible-resource-limit 400000)" + text);
        assertFalse(output.contains("internal error") || output.contains("report"), script + output);
        script += "\n" + output;
        return Sexp.parseAll(output);
    }

    private boolean hasModel(List<Sexp> formulas, int mostElements, int margin) {
        return IntStream.rangeClosed(1, mostElements)
                .anyMatch(elements -> new SmallStructures(
                                declarations, new SmallStructures.Size(elements, -margin, 2 + margin, margin), random)
                        .satisfy(formulas));
    }

    private void requireModel(boolean expected, List<Sexp> formulas) {
        assertEquals(
                expected, hasModel(formulas, 3, 1) || (expected && hasModel(formulas, LARGE.elements(), 4)), script);
    }

    private boolean judge(Sexp verdict, List<Sexp> formulas) {
        boolean definite = List.of("sat", "unsat").contains(verdict.head());
        if (definite) {
            requireModel(verdict.head().equals("sat"), formulas);
        }
        return definite;
    }

    private boolean check() {
        Grammar.Drawn formula = problem.grammar.fill("(and #B1 #B2 #B3 #B4)", 3);
        List<Sexp> responses = ask(problem.start() + "(assert " + formula.text() + ")(check-sat)");
        return responses.size() == 1 && judge(responses.get(0), problem.withAxioms(formula.standard()));
    }

    /** It must follow from the formula, and each structure that satisfies it must extend to one with a witness. */
    private boolean cover() {
        Grammar.Drawn formula = problem.grammar.fill("(and #B1 #B2 #B3)", 3);
        String variables = ELIMINATED.entrySet().stream()
                .map(variable -> "(" + variable.getKey() + " " + variable.getValue() + ")")
                .collect(Collectors.joining());
        Sexp cover = ask(problem.start() + "(get-cover (exists (" + variables + ") " + formula.text() + "))")
                .get(0);
        if (cover.isError()) {
            return false;
        }
        Map<Sexp, Sexp> witnesses = new HashMap<>();
        ELIMINATED.forEach((name, sort) -> {
            witnesses.put(Sexp.atom(name), Sexp.atom(name + ".witness"));
            declarations += "(declare-const " + name + ".witness " + sort + ")";
        });
        Sexp body = Sexp.parse(formula.standard()).replace(witnesses);

        Set<String> forgotten = witnesses.values().stream().map(Sexp::atom).collect(Collectors.toSet());
        return new SmallCovers(declarations, problem.withAxioms(), random, 400_000)
                .requireExact(body, forgotten, cover, script);
    }

    private boolean elimination() {
        Grammar.Drawn formula = problem.grammar.fill(
                Scripts.pick(
                        random,
                        List.of(
                                "(exists ((d E) (y Int)) (and (<= 0 y 2) #B1 #B2))",
                                "(forall ((y Int)) (or (< y 0) (< 2 y) #B1))",
                                "(exists ((m Opt) (v U)) (and (= m (fo v)) (= v (f u)) #B1))",
                                "(forall ((q (_ BitVec 2))) (or (bvult q p) #B1))",
                                "(forall ((d E)) (exists ((e E)) #B1))")),
                3);
        Sexp answer = ask(problem.start() + "(get-qe " + formula.text() + ")").get(0);
        if (!answer.isError()) {
            requireModel(false, problem.withAxioms("(distinct " + formula.standard() + " " + answer + ")"));
        }
        return !answer.isError();
    }

    private boolean optimum() {
        Grammar.Drawn formula = problem.grammar.fill("(and (<= 0 z) #B1 #B2 (or (<= z #I3) #B4) (<= x 2) (<= y 2))", 2);
        List<Sexp> responses =
                ask(problem.start() + "(assert " + formula.text() + ")(maximize z)(check-sat)(get-objectives)");
        if (!responses.get(0).head().equals("sat")) {
            return judge(responses.get(0), problem.withAxioms(formula.standard()));
        }
        Sexp best = responses.get(1).argument(0).argument(0);
        boolean bounded = !best.head().equals("oo");
        requireModel(true, problem.withAxioms(bounded ? "(= z " + best + ")" : "(<= 5 z)", formula.standard()));
        if (bounded) {
            requireModel(false, problem.withAxioms("(< " + best + " z)", formula.standard()));
        }
        return true;
    }

    /** A predicate over one sort, which a fact starts, a rule spreads and a query must avoid. */
    private boolean clauses() {
        List<String> state = Scripts.pick(
                random,
                List.of(
                        List.of("e", "E", "#E2"),
                        List.of("o", "Opt", "#O2"),
                        List.of("x", "Int", "#I2"),
                        List.of("a", "(Array E Bool)", "#A2"),
                        List.of("p", "(_ BitVec 2)", "#W2"),
                        List.of("u", "U", "#U2")));
        String predicate = "(declare-fun Q (" + state.get(1) + ") Bool)";
        declarations += predicate;
        String range = state.get(1).equals("Int") ? "(<= 0 x 2)" : "true";
        List<Grammar.Drawn> clauses = Stream.of(
                        "(=> (and %3$s #B1) (Q %2$s))",
                        "(=> (and %3$s (Q %1$s) #B1) (Q %2$s))", "(=> (and %3$s (Q %1$s) #B1) false)")
                .map(clause -> problem.grammar.fill(
                        "(forall ((" + state.get(0) + " " + state.get(1) + ") (d E)) "
                                + clause.formatted(state.get(0), state.get(2), range) + ")",
                        2))
                .toList();
        List<Sexp> responses = ask("(set-logic HORN)" + problem.start() + predicate
                + Scripts.each(clauses.size(), i -> "(assert " + clauses.get(i).text() + ")") + "(check-sat)");
        return responses.size() == 1
                && judge(
                        responses.get(0),
                        problem.withAxioms(
                                clauses.stream().map(Grammar.Drawn::standard).toArray()));
    }
}
