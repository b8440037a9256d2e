package org.coversmt.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.session.Session;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.term.Symbol;
import org.coversmt.testing.Scripts;

/** Stratified formulas with nested quantifiers under any connective, against every small structure and against their own models. */
class StratifiedPropertyTest {
    private static final String DECLARATIONS = """
            (set-option :produce-models true)(declare-sort A 0)(declare-sort B 0)
            (declare-const a A)(declare-const b A)(declare-const c B)
            (declare-fun f (A) B)(declare-fun P (A) Bool)(declare-fun R (A A) Bool)(declare-fun Q (B) Bool)
            """;
    private static final String UNDEF = "(assert (forall ((x A)) (= (= x a) (= (f x) c))))";

    /** Sizes, the three constants, and tables in which a pair is {@code first * sizeOfA + second}. */
    private record Structure(
            int sizeOfA,
            int sizeOfB,
            int[] constants,
            IntUnaryOperator f,
            IntPredicate p,
            IntPredicate r,
            IntPredicate q) {}

    /** A term or formula as text, and as its value under some values of the variables. */
    private record Expression(String text, ToIntBiFunction<Structure, int[]> value) {
        int in(Structure structure, int[] variables) {
            return value.applyAsInt(structure, variables);
        }
    }

    @Property(tries = 250, seed = "23")
    void verdictsAreDefiniteAndRight(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        boolean undef = random.nextInt(4) == 0;
        List<Expression> assertions = new ArrayList<>();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Interpreter interpreter =
                new Interpreter(new Settings(Map.of(), true, false, null), new StreamOutput(out, out));
        String script = DECLARATIONS + (undef ? UNDEF : "");
        interpreter.run(SExprReader.of(script, 1));
        for (int round = 0; round < 5; round++) {
            boolean pops = round > 0 && random.nextInt(3) == 0;
            if (pops) {
                assertions.remove(assertions.size() - 1);
            }
            Expression next = formula(random, List.of(), random.nextBoolean() ? 4 : 3, 1, false);
            assertions.add(next);
            String commands = (pops ? "(pop)" : "") + "(push)(assert " + next.text + ")(check-sat)";
            script += commands;
            out.reset();
            interpreter.run(SExprReader.of(commands, 1));
            Predicate<Structure> satisfies =
                    structure -> assertions.stream().allMatch(each -> each.in(structure, new int[8]) == 1)
                            && (!undef
                                    || IntStream.range(0, structure.sizeOfA)
                                            .allMatch(x -> (x == structure.constants[0])
                                                    == (structure.f.applyAsInt(x) == structure.constants[2])));
            if (out.toString(StandardCharsets.UTF_8).equals("sat\n")) {
                assertTrue(satisfies.test(structureOf(interpreter.session())), script);
            } else {
                assertEquals("unsat\n", out.toString(StandardCharsets.UTF_8), script);
                assertFalse(smallStructures().anyMatch(satisfies), script);
            }
        }
    }

    private static Structure structureOf(Session session) {
        org.coversmt.model.Model model = session.answers().model();
        Function<String, Symbol> symbol = session.signature()::symbol;
        int size = model.size(session.signature().sortNamed("A"));
        return new Structure(
                size,
                model.size(session.signature().sortNamed("B")),
                Stream.of("a", "b", "c").map(symbol).mapToInt(model::value).toArray(),
                x -> model.at(symbol.apply("f"), x),
                x -> model.at(symbol.apply("P"), x) == 1,
                pair -> model.at(symbol.apply("R"), pair / size, pair % size) == 1,
                y -> model.at(symbol.apply("Q"), y) == 1);
    }

    /** All with at most two elements of each sort, up to the names of the elements. */
    private static Stream<Structure> smallStructures() {
        return IntStream.range(0, 1 << 13).mapToObj(bits -> {
            int sizeOfA = 1 + (bits & 1);
            int sizeOfB = 1 + (bits >> 1 & 1);
            return new Structure(
                    sizeOfA,
                    sizeOfB,
                    new int[] {0, (bits >> 2 & 1) % sizeOfA, 0},
                    x -> (bits >> (3 + x) & 1) % sizeOfB,
                    x -> (bits >> (5 + x) & 1) == 1,
                    pair -> (bits >> (7 + pair) & 1) == 1,
                    y -> (bits >> (11 + y) & 1) == 1);
        });
    }

    /** The polarity is 1, -1 or 0 for both. Under a universal quantifier, an existential one may only be over B, and under none over B. */
    private static Expression formula(
            Random random, List<String> sorts, int depth, int polarity, boolean underUniversal) {
        int shape = depth == 0 ? -1 : random.nextInt(9);
        if (shape < 0) {
            return atom(random, sorts);
        }
        if (shape >= 5) {
            return quantified(random, sorts, depth, polarity, underUniversal);
        }
        Expression left =
                formula(random, sorts, depth - 1, shape >= 3 ? 0 : shape == 2 ? -polarity : polarity, underUniversal);
        Expression right = formula(random, sorts, random.nextInt(depth), shape >= 3 ? 0 : polarity, underUniversal);
        int table = List.of(0b1000, 0b1110, 0b1011, 0b1001, 0b0110).get(shape);
        return new Expression(
                "(" + List.of("and", "or", "=>", "=", "xor").get(shape) + " " + left.text + " " + right.text + ")",
                (structure, values) -> table >> (2 * left.in(structure, values) + right.in(structure, values)) & 1);
    }

    private static Expression quantified(
            Random random, List<String> sorts, int depth, int polarity, boolean underUniversal) {
        boolean forall = random.nextInt(3) > 0;
        boolean mayBeExistential = polarity != (forall ? 1 : -1);
        boolean mayBeUniversal = polarity != (forall ? -1 : 1);
        if (mayBeExistential && underUniversal && sorts.contains("B")) {
            return formula(random, sorts, depth - 1, polarity, true);
        }
        String sort = (mayBeExistential && underUniversal) || random.nextInt(4) == 0 ? "B" : "A";
        int place = sorts.size();
        Expression body = formula(
                random,
                Stream.concat(sorts.stream(), Stream.of(sort)).toList(),
                depth - 1,
                polarity,
                underUniversal || mayBeUniversal);
        return new Expression(
                "(" + (forall ? "forall" : "exists") + " ((x" + place + " " + sort + ")) " + body.text + ")",
                (structure, values) -> {
                    for (values[place] = 0;
                            values[place] < (sort.equals("A") ? structure.sizeOfA : structure.sizeOfB);
                            values[place]++) {
                        if ((body.in(structure, values) == 1) != forall) {
                            return forall ? 0 : 1;
                        }
                    }
                    return forall ? 1 : 0;
                });
    }

    private static Expression atom(Random random, List<String> sorts) {
        int shape = random.nextInt(5);
        Expression x = term(random, sorts, shape < 3 ? "A" : "B");
        Expression y = term(random, sorts, shape < 3 ? "A" : "B");
        boolean positive = random.nextBoolean();
        String text = List.of("(P %s)", "(R %s %s)", "(= %s %s)", "(Q %s)", "(= %s %s)")
                .get(shape)
                .formatted(x.text, y.text);
        return new Expression(positive ? text : "(not " + text + ")", (structure, values) -> {
            int first = x.in(structure, values);
            boolean holds =
                    switch (shape) {
                        case 0 -> structure.p.test(first);
                        case 1 -> structure.r.test(first * structure.sizeOfA + y.in(structure, values));
                        case 3 -> structure.q.test(first);
                        default -> first == y.in(structure, values);
                    };
            return holds == positive ? 1 : 0;
        });
    }

    private static Expression term(Random random, List<String> sorts, String sort) {
        List<Integer> places = IntStream.range(0, sorts.size())
                .filter(i -> sorts.get(i).equals(sort))
                .boxed()
                .toList();
        if (!places.isEmpty() && random.nextInt(4) > 0) {
            int place = Scripts.pick(random, places);
            return new Expression("x" + place, (structure, values) -> values[place]);
        }
        if (sort.equals("B") && random.nextInt(3) > 0) {
            Expression argument = term(random, sorts, "A");
            return new Expression(
                    "(f " + argument.text + ")",
                    (structure, values) -> structure.f.applyAsInt(argument.in(structure, values)));
        }
        int constant = sort.equals("B") ? 2 : random.nextInt(2);
        return new Expression(
                List.of("a", "b", "c").get(constant), (structure, values) -> structure.constants[constant]);
    }
}
