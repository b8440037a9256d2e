package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.SmallCovers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Covers of programs, hidden columns, heaps and schemas, judged by listing small databases. */
class EverydayPropertyTest {
    private static final int PROBLEMS = Integer.getInteger("everyday", 60);
    private static final int FIRST_SEED = Integer.getInteger("everyday.seed", 0);

    private static final String DECLARATIONS = """
            (declare-sort U 0)(declare-sort D 0)(declare-datatype E ((A) (B) (C)))
            (declare-const u0 U)(declare-const d0 D)(declare-const a U)(declare-const b U)(declare-const c U)(declare-const k D)
            (declare-const x Int)(declare-const y Int)(declare-const p Bool)(declare-const q Bool)(declare-const m E)
            (declare-const e U)(declare-const e2 U)(declare-const n D)(declare-const i Int)(declare-const j Int)
            (declare-const s Bool)(declare-const t Bool)(declare-const v E)(declare-const w E)
            (declare-fun boss (U) U)(declare-fun dept (U) D)(declare-fun head (D) U)(declare-fun code (U) D)
            (declare-fun pay (U) Int)(declare-fun cap (U) Int)(declare-fun id (U) Int)(declare-fun fee (D) Int)
            (declare-fun P (U) Bool)(declare-fun turn (E) E)
            (declare-const old (Array U U))(declare-const now (Array U U))(declare-const was (Array U U))
            """;

    /** Axioms to draw from, symbols to eliminate, and conjuncts. A hole such as {@code {a|b}} is one of its choices. */
    enum Kind {
        BRANCHES(
                "",
                "s t v w i",
                """
                (ite {p|s|(not t)|(= v A)} (and @ @) @)
                (and (=> p (= v {m|A|w})) (=> {(not p)|q|s} (= {v|w} {B|(turn m)|(turn w)})))
                (or (and {p|(= m A)|(< x 1)} @) (and {(not p)|(= m B)|(<= 1 x)|(<= 0 x)} @ @))
                (or (and (= m A) @) (and (= m B) @) (and {(= m C)|(not (= m A))} @))
                (and (or (not s) {p|t}) (or (not s) q) (or s (not {p|t}) (not q)))
                (or {p|(not p)|s|(not s)|(not t)} {q|false|(not q)} @)
                (=> (and {p|s} {q|(not t)}) (ite {t|(= m v)} @ @))
                (= {m|w} (ite {p|s} v {A|w}))
                (and (or s t) (=> s (and {p|q} @)) (=> t (and (not p) @)))
                (and (<= x i) (<= {y|1} i) (or (= i x) (= i y)))
                (and (ite p (= i 0) ({<|<=} i 0)) (= m (ite (= i 0) v w)))
                @""",
                "(= v {m|A|(turn w)|w});(= {m|B|(turn v)} w);(= s {q|(not t)|(= v m)});{s|t|(not t)};(xor t p)"
                        + ";(= (- i x) {0|1});(= i {y|1});(<= {0|y} i {1|x});(distinct v {m|w})"),
        COLUMNS("undef:dept (forall ((z D)) (<= 0 (fee z)))", "pay dept", """
                (and (<= {x|0|(cap a)} (pay a)) (<= (pay b) {y|(cap b)}) ({<=|<|=} (pay c) {x|y|1}))
                (and (<= (fee (dept a)) {x|y}) (<= {1|y|(cap c)} (fee (dept b))) (=> p (<= (fee (dept c)) (cap c))))
                (< (pay a) (pay b) (pay c))
                (and (distinct (pay u0) {x|1}) (<= 0 (pay u0) 1))
                (or (= (dept {a|b|c}) k) (< (pay {a|b|c}) x))
                (<= {0|x} (pay {a|b|c|u0}) {1|y})
                (<= {0|x} (fee (dept {a|b|c|u0})) {1|y})""", ""),
        HEAPS("", "old was e e2", """
                (= now (store (store old {a|(select old b)} {b|(select old a)|e}) {c|(select old a)} {a|e2}))
                (ite p (= now (store was {a|(select was b)} c)) (= now was))
                (= was (store old (select old {a|(select old a)}) {b|e}))
                (= now (store (store {old|was} e (select {old|was} a)) {a|b} e))
                (= was (ite (P a) (store old b {c|(select old c)}) old))
                ({=|distinct} {a|e|(select old b)} {b|c})""", ""),
        SCHEMAS(
                "undef:boss undef:dept undef:head undef:code (forall ((z U)) (<= 0 (pay z) (cap z)))"
                        + " (forall ((z U)) (or (= z u0) (<= x (pay z) y))) (forall ((z D)) (or (= z d0) (<= 1 (fee z) x)))"
                        + " (forall ((z U)) (<= (pay z) (fee (dept z))))"
                        + " (forall ((z U) (r U)) (=> (= (id z) (id r)) (= z r)))"
                        + " (forall ((z U) (r U)) (or (= z r) (= z u0) (distinct (code z) (code r))))"
                        + " (forall ((z U) (r U)) (=> (= (id z) (id r)) (= (P z) (P r))))",
                "e e2 n ?pay",
                """
                ({<=|=|<} (pay {e|a|(boss e)|(head n)}) {x|y|(cap e2)})
                ({=|distinct} {e|(boss e)|(head n)|(boss e2)} {u0|a|e2})
                ({=|distinct} {n|(dept e)} {d0|k})
                (<= {x|1} (pay {a|b|e}))
                (or p (P {e|(boss a)}) (= ({id|cap} e) x))""",
                "");

        final List<Sexp> axioms;
        final String eliminated;
        final List<String> conjuncts;

        /** What an {@code @} stands for. */
        final List<String> atoms;

        Kind(String axioms, String eliminated, String conjuncts, String atoms) {
            this.axioms = Sexp.parseAll(axioms.replace("undef:boss", undef("boss", "U u0 u0"))
                    .replace("undef:dept", undef("dept", "U u0 d0"))
                    .replace("undef:code", undef("code", "U u0 d0"))
                    .replace("undef:head", undef("head", "D d0 u0")));
            this.eliminated = eliminated;
            this.conjuncts = conjuncts.lines().toList();
            this.atoms = List.of(atoms.split(";"));
        }

        private static String undef(String column, String sortSourceTarget) {
            String[] words = sortSourceTarget.split(" ");
            return "(forall ((z %s)) (= (= z %s) (= (%s z) %s)))".formatted(words[0], words[1], column, words[2]);
        }
    }

    private static final Pattern HOLE = Pattern.compile("\\{([^{}]*)}");

    private Random random;

    @ParameterizedTest
    @EnumSource(Kind.class)
    void coversAreExactOnSmallDatabases(Kind kind) {
        int judged = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + PROBLEMS; seed++) {
            random = new Random(seed * 7919L + kind.ordinal());
            judged += judge(kind) ? 1 : 0;
        }
        assertTrue(judged > PROBLEMS / 2, "only " + judged + " covers were judged");
    }

    private String draw(Kind kind) {
        StringBuilder text = new StringBuilder();
        for (char letter : Scripts.pick(random, kind.conjuncts).toCharArray()) {
            text.append(letter == '@' ? Scripts.pick(random, kind.atoms) : String.valueOf(letter));
        }
        String drawn = text.toString();
        while (HOLE.matcher(drawn).find()) {
            drawn = HOLE.matcher(drawn)
                    .replaceAll(
                            hole -> Scripts.pick(random, List.of(hole.group(1).split("\\|"))));
        }
        return drawn;
    }

    private boolean judge(Kind kind) {
        List<Sexp> axioms = new ArrayList<>(kind.axioms);
        Collections.shuffle(axioms, random);
        axioms.removeIf(axiom -> random.nextInt(5) < 3);
        List<String> eliminated = Stream.of(kind.eliminated.split(" "))
                .filter(name -> !name.startsWith("?") || random.nextBoolean())
                .map(name -> name.replace("?", ""))
                .toList();
        Sexp formula = Sexp.parse("(and " + Scripts.each(2 + random.nextInt(3), i -> draw(kind)) + ")");
        String script = "(set-option :reproducible-resource-limit 3000000)" + DECLARATIONS
                + Scripts.each(axioms.size(), i -> "(assert " + axioms.get(i) + ")")
                + "(assert " + formula + ")(get-cover :eliminate (" + String.join(" ", eliminated) + "))";
        String output = Scripts.output(script);
        assertFalse(output.contains("internal error"), script + output);
        Sexp cover = Sexp.parse(output);

        return !cover.isError()
                && new SmallCovers(DECLARATIONS, axioms, random, 20_000)
                        .requireExact(formula, Set.copyOf(eliminated), cover, script + "\n" + output);
    }
}
