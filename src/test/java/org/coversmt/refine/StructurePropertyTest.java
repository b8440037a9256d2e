package org.coversmt.refine;

import static org.coversmt.testing.Grammar.rules;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.Grammar;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.SecondSolver;
import org.coversmt.testing.Sexp;
import org.junit.jupiter.api.Test;

/** Arrays and datatypes mixed with functions and numbers, against the second solver. Each model is evaluated too. */
class StructurePropertyTest {
    private static final String SORTS = """
        (declare-sort U 0)(declare-datatypes ((Hue 0)) (((red) (green))))
        (declare-datatypes ((Opt 1)) ((par (T) ((none) (some (it T))))))
        (declare-datatypes ((L 0) (Tree 0) (Rec 0) (Fin 0))
          (((nil) (cons (hd Tree) (tl L))) ((leaf (key Int)) (node (kids L))) ((rec (n Int) (ok Bool) (cells (Array Int Int)))) ((f0) (f1 (bit Bool)))))
        (declare-fun fa ((Array Int Int)) Int)(declare-fun fs ((Array Hue Hue)) Int)(declare-fun fl (L) Int)(declare-fun fg (Fin) Int)
        (declare-fun go (U) (Opt Int))(declare-fun ga (Int) (Array Int Int))
        """;
    private static final Map<String, String> CONSTANTS = Map.ofEntries(
            Map.entry("x y", "Int"),
            Map.entry("p q", "Bool"),
            Map.entry("u v", "U"),
            Map.entry("a b", "(Array Int Int)"),
            Map.entry("s t", "(Array Hue Hue)"),
            Map.entry("m", "(Array Int (Array Int Int))"),
            Map.entry("w z", "(Array U Int)"),
            Map.entry("o", "(Opt Int)"),
            Map.entry("k l", "L"),
            Map.entry("tree", "Tree"),
            Map.entry("r", "Rec"),
            Map.entry("g h", "Fin"),
            Map.entry("hue", "Hue"));
    private static final String DECLARATIONS = SORTS
            + new TreeMap<>(CONSTANTS)
                    .entrySet().stream()
                            .flatMap(entry -> Arrays.stream(entry.getKey().split(" "))
                                    .map(name -> "(declare-const " + name + " " + entry.getValue() + ")"))
                            .collect(Collectors.joining());
    private static final Map<Character, List<String>> LEAVES = Map.ofEntries(
            Map.entry('B', rules("p; q")),
            Map.entry('I', rules("x; y; 0; 1")),
            Map.entry('A', rules("a; b")),
            Map.entry('S', rules("s; t")),
            Map.entry('H', rules("red; green; hue")),
            Map.entry('M', rules("m")),
            Map.entry('W', rules("w; z")),
            Map.entry('U', rules("u; v")),
            Map.entry('L', rules("k; l; nil")),
            Map.entry('T', rules("tree")),
            Map.entry('O', rules("o; (as none (Opt Int))")),
            Map.entry('R', rules("r")),
            Map.entry('F', rules("g; h; f0")));
    private static final Map<Character, List<String>> RULES = Map.ofEntries(
            Map.entry('B', rules("""
            (not #B1); (or #B1 #B2); (= #I1 #I2); (< #I1 #I2); (= #A1 #A2); (distinct #A1 #A2); (distinct #S1 #S2 #S3); (= #S1 #S2); (= #L1 #L2)
            (= #O1 #O2); (= #R1 #R2); (distinct #F1 #F2 #F3); (distinct #I1 #I2 #I3); (distinct #L1 #L2 #L3); ((_ is cons) #L1); (is-leaf #T1) | ((_ is leaf) #T1)
            (ok #R1); (bit #F1); (= #W1 #W2); (= #M1 #M2); (= #H1 #H2)
            """)),
            Map.entry('I', rules("""
            (+ #I1 1); (select #A1 #I2); (select #A1 #I2); (key #T1); (it #O1); (n #R1); (fa #A1); (fs #S1); (fl #L1); (fg #F1); (select #W1 #U2)
            (ite #B1 #I2 #I3); (match #T1 (((leaf held) held) (other #I2))) | (ite ((_ is leaf) #T1) (key #T1) #I2)
            """)),
            Map.entry(
                    'A',
                    rules(
                            "(store #A1 #I2 #I3); (store #A1 #I2 #I3); ((as const (Array Int Int)) #I1); (select #M1 #I2); (cells #R1); (ite #B1 #A2 #A3); (ga #I1)")),
            Map.entry('S', rules("(store #S1 #H2 #H3)")),
            Map.entry('H', rules("(select #S1 #H2)")),
            Map.entry('M', rules("(store #M1 #I2 #A3)")),
            Map.entry('W', rules("(store #W1 #U2 #I3)")),
            Map.entry('U', rules("(ite #B1 #U2 #U3)")),
            Map.entry('L', rules("(cons #T1 #L2); (tl #L1); (kids #T1); (ite #B1 #L2 #L3)")),
            Map.entry('T', rules("(leaf #I1); (node #L1); (hd #L1)")),
            Map.entry('O', rules("(some #I1); (go #U1)")),
            Map.entry('R', rules("(rec #I1 #B2 #A3)")),
            Map.entry('F', rules("(f1 #B1)")));

    @Property(tries = 200, seed = "100")
    void verdictsAgreeAcrossPushAndPop(@ForAll long seed) {
        Grammar grammar = new Grammar(new Random(seed), LEAVES, RULES);
        List<Grammar.Drawn> parts = Stream.generate(() -> grammar.fill("(and #B1 #B2 #B3)", 3))
                .limit(3)
                .toList();
        String script = "(set-option :produce-unsat-cores true)" + DECLARATIONS
                + "(assert %s)(push)(assert (! %s :named A))(check-sat)(pop)(check-sat-assuming (%s))"
                        .formatted(parts.stream().map(Grammar.Drawn::text).toArray());
        List<String> expected = Stream.of(1, 2)
                .map(i -> SecondSolver.isSatisfiable(
                                DECLARATIONS,
                                parts.get(0).standard(),
                                parts.get(i).standard())
                        ? "sat"
                        : "unsat")
                .toList();
        assertEquals(expected, Scripts.lines(script), script);
        CoverAssertions.requireMostlyTelling(expected.contains("sat") && expected.contains("unsat"));
    }

    @Property(tries = 60, seed = "101")
    void printedValuesReadBackAsAModel(@ForAll long seed) {
        String formula = new Grammar(new Random(seed), LEAVES, RULES)
                .fill("(and #B1 #B2)", 3)
                .text();
        String start = "(set-option :produce-models true)" + DECLARATIONS + "(assert " + formula + ")";
        List<Sexp> responses = Scripts.responses(start + "(check-sat)(get-value (x y a b s t m o k l tree r g h))");
        if (responses.get(0).head().equals("sat")) {
            String pins = Scripts.each(
                    responses.get(1).items().size(),
                    i -> "(assert "
                            + Sexp.call("=", responses.get(1).items().get(i).items()) + ")");
            assertEquals("sat", Scripts.answer(start + pins + "(check-sat)").head(), start + pins);
        }
    }

    /** An array as a function, and an option as a flag and a number. */
    @Property(tries = 150, seed = "102")
    void coversAgreeWithTheSameFormulaWithoutStructure(@ForAll long seed) {
        Grammar grammar = new Grammar(
                new Random(seed),
                Map.of('B', rules("p; ((_ is some) o) | full"), 'I', rules("x; y; i; 0"), 'K', rules("x; y; i")),
                Map.of(
                        'B', rules("""
                (not #B1); (or #B1 #B2); (= #I1 #I2); (< #I1 #I2); (= #I1 #I2)
                (= o (some #I1)) | (and full (= held #I1)); (= o (as none (Opt Int))) | (not full)
                """),
                        'K', rules("x; y; i"),
                        'I', rules("""
                (select a #K1) | (kept #K1); (select c #K1) | (gone #K1); (select c #K1) | (gone #K1); (+ #I1 1)
                (select (store a #K1 #I2) #K3) | (ite (= #K1 #K3) #I2 (kept #K3)); (select (store c #K1 #I2) #K3) | (ite (= #K1 #K3) #I2 (gone #K3))
                (select (ite #B1 c ((as const (Array Int Int)) #I2)) #K3) | (ite #B1 (gone #K3) #I2)
                (match o (((some it) it) (none #I1))) | (ite full held #I1)
                """)));
        String declarations = DECLARATIONS
                + "(declare-const c (Array Int Int))(declare-const i Int)(declare-const full Bool)(declare-const held Int)";
        Grammar.Drawn formula = grammar.fill("(and #B1 #B2 #B3)", 3);
        Sexp plain = Sexp.parse(
                Scripts.output(declarations + "(declare-fun kept (Int) Int)(declare-fun gone (Int) Int)(assert "
                        + formula.standard() + ")(get-cover :eliminate (i gone full held))"));
        Sexp cover = Sexp.parse(
                Scripts.output(declarations + "(assert " + formula.text() + ")(get-cover :eliminate (i c o))"));
        assertTrue(!plain.isError() || plain.toString().contains("there may be no cover"), formula.standard() + plain);
        assertTrue(
                !cover.isError() || (plain.isError() && cover.toString().contains("there may be no cover")),
                formula.text() + cover);
        if (!plain.isError()) {
            assertFalse(
                    SecondSolver.isSatisfiable(
                            declarations + "(define-fun kept ((j Int)) Int (select a j))",
                            "(xor " + forSecondSolver(plain) + " " + forSecondSolver(cover) + ")"),
                    formula.text() + cover + plain);
        }
        CoverAssertions.requireMostlyTelling(!cover.isError() && !cover.isAtom());
    }

    @Property(tries = 150, seed = "103")
    void coversFollowAndHaveWitnessesOrAreRefused(@ForAll long seed) {
        String formula = new Grammar(new Random(seed), LEAVES, RULES)
                .fill("(and #B1 #B2)", 2)
                .standard();
        Sexp cover = Sexp.parse(
                Scripts.output(DECLARATIONS + "(assert " + formula + ")(get-cover :eliminate (y q v b t z o k r g))"));
        assertTrue(
                cover.isError()
                        ? cover.toString().contains("there may be no cover")
                        : !SecondSolver.isSatisfiable(DECLARATIONS, formula, "(not " + forSecondSolver(cover) + ")"),
                formula + cover);
        CoverAssertions.requireMostlyTelling(!cover.isError() && !cover.isAtom());
    }

    /** SMTInterpol refuses the sort of a constructor where the arguments tell it. */
    private static String forSecondSolver(Sexp term) {
        return term.toString().replace("(as some (Opt Int))", "some");
    }

    @Test
    void depthIsNoObstacle() {
        int depth = 20_000;
        String list = "(cons tree ".repeat(depth) + "%s" + ")".repeat(depth);
        String stores = "(store ".repeat(depth) + "((as const (Array Int Int)) 0)"
                + Scripts.each(depth, i -> " " + (i + 1) + " " + (i + 1) + ")").replace(")  ", ") ");
        List<String> lines = Scripts.lines("(set-option :produce-models true)" + DECLARATIONS
                + "(assert (= tree (leaf 0)))(assert (= a " + stores + "))(assert (= k " + list.formatted("nil")
                + "))(check-sat)(get-value (a k))(get-cover (exists ((e Int)) (= x (select (store a 1 e) 2))))(check-sat-assuming ((= l "
                + list.formatted("l") + ")))");
        assertEquals(List.of("sat", "(= x (select a 2))", "unsat"), List.of(lines.get(0), lines.get(2), lines.get(3)));
        assertTrue(lines.get(1)
                .equals("((a " + stores + ") (k " + list.formatted("nil").replace("tree", "(leaf 0)") + "))"));
    }
}
