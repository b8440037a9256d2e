package org.coversmt.testing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws small problems in which the features of the language meet: any few of them, under any question. */
public final class Crossing {
    public static final String DECLARATIONS = """
        (declare-sort U 0)(declare-datatype E ((A) (B)))(declare-datatype Opt ((none) (some (it E))))
        (declare-datatype Rec ((rec (key U) (num Int))))(declare-datatype Flag ((flag (bit Bool))))
        (declare-datatype L ((nil) (cons (hd Bool) (tl L))))(declare-datatype Box ((box (cells (Array E Bool)))))
        (declare-const u U)(declare-const v U)(declare-const w U)(declare-const e E)(declare-const d E)
        (declare-const x Int)(declare-const y Int)(declare-const z Int)(declare-const o Opt)(declare-const m Opt)
        (declare-const r Rec)(declare-const s Rec)(declare-const g Flag)(declare-const l L)(declare-const k L)(declare-const h Box)
        (declare-const a (Array E Bool))(declare-const b (Array E Bool))(declare-const i (Array Bool Int))(declare-const j (Array Bool Int))
        (declare-const c (Array U E))(declare-const t (Array U E))(declare-const n (Array E U))
        (declare-fun f (U) U)(declare-fun fe (U) E)(declare-fun fi (U) Int)(declare-fun fo (U) Opt)(declare-fun fg (U) Flag)
        (declare-fun fa ((Array E Bool)) E)(declare-fun fr (Rec) U)(declare-fun fb (U) (Array E Bool))(declare-fun pair (U U) E)
        (declare-const p (_ BitVec 2))(declare-const q (_ BitVec 2))(declare-fun fw (U) (_ BitVec 2))(declare-fun wf ((_ BitVec 2)) E)
        (declare-const memory (Array (_ BitVec 1) E))(declare-datatype Packet ((packet (payload (_ BitVec 2)))))(declare-const frame Packet)
        """;

    public static final String RECURSIVE = """
        (define-fun-rec twice ((count Int)) Int (ite (<= 1 count 3) (+ 2 (twice (- count 1))) 0))
        (define-fun-rec follow ((row U) (count Int)) U (ite (<= 1 count 2) (follow (f row) (- count 1)) row))
        """;

    /** What a problem may have beyond functions and enumerations, with the rules that it adds for each sort. */
    public enum Feature {
        UNDEF(""),
        ELEMENT_AXIOM(""),
        GENERAL_AXIOM(""),
        NUMBER("""
        B (< #I1 #I2); B (= #I1 #I2); B (<= #I1 #I2); I (+ #I1 1); I (fi #U1); I (ite #B1 #I2 #I3)
        """),
        ARRAY("""
        B (select #A1 #E2); B (= #A1 #A2); B (= #A1 #A2); B (= #J1 #J2); B (= #C1 #C2); E (select #C1 #U2); E (fa #A1); I (select #J1 #B2)
        U (select n #E1); A (store #A1 #E2 #B3); A ((as const (Array E Bool)) #B1); A (ite #B1 #A2 #A3); A (fb #U1)
        J (store #J1 #B2 #I3); J ((as const (Array Bool Int)) #I1); C (store #C1 #U2 #E3)
        """),
        DATATYPE("""
        B (= #O1 #O2); B ((_ is some) #O1); B (= #R1 #R2); B (= #G1 #G2); B (bit #G1); B (= #L1 #L2); B (hd #L1); E (it #O1)
        U (key #R1); U (fr #R1); I (num #R1); O (some #E1); O (fo #U1); O (ite #B1 #O2 #O3); R (rec #U1 #I2); G (fg #U1); G (flag #B1)
        L (cons #B1 #L2); L (tl #L1); A (cells h); A (cells (box #A1))
        """),
        QUANTIFIER("""
        B (forall ((e E)) #B1); B (exists ((d E)) #B1); B (forall ((x Int)) (=> (<= 0 x 2) #B1)); B (exists ((y Int)) (and (<= 0 y 2) #B1))
        B (exists ((v U)) (and (= v w) #B1)); B (exists ((y Int)) (and (= y (+ x 1)) #B1)) | (let ((y (+ x 1))) #B1)
        """),
        WORD("""
        B (= #W1 #W2); B (bvult #W1 #W2); B (= frame (packet #W1)); W (bvadd #W1 #W2); W (bvmul #W1 #W2); W (bvand #W1 #W2); W (fw #U1)
        W (ite #B1 #W2 #W3); W (payload frame); W ((_ int2bv 2) #I1); I (bv2nat #W1); E (wf #W1); E (select memory ((_ extract 0 0) #W1))
        """),
        PRODUCT("""
        B (<= (* #I1 #I2) #I3); B (= (* #I1 #I2) #I3); I (* #I1 #I2)
        """),
        RECURSION("""
        B (= (twice #I1) #I2); I (twice #I1); U (follow #U1 #I2)
        """),
        HIGHER_ORDER("""
        B (select ((_ map not) #A1) #E2) | (not (select #A1 #E2)); B (= #A1 (lambda ((at E)) (= at #E2))) | (and (select #A1 #E2) (xor (select #A1 A) (select #A1 B)))
        B (= #R1 ((_ update-field key) #R2 #U3)) | (= #R1 (rec #U3 (num #R2)))
        """);

        private final String rules;

        Feature(String rules) {
            this.rules = rules;
        }
    }

    private static final String PLAIN_RULES = """
        B (not #B1); B (not #B1); B (or #B1 #B2); B (= #U1 #U2); B (= #E1 #E2); U (f #U1); E (fe #U1); E (pair #U1 #U2); E (ite #B1 #E2 #E3)
        """;
    private static final String LEAVES = """
        B (= u v); B (= e d); B (= e A); B (distinct v w); U u; U v; U w; E e; E d; E A; E B; I x; I y; I 0; I 1; O o; O m; O none; R r; R s; G g
        L l; L k; L nil; A a; A b; J i; J j; C c; C t; W p; W q; W #b01
        """;

    public final Set<Feature> features = EnumSet.noneOf(Feature.class);
    public final Grammar grammar;

    /** The assertions that are axioms. */
    public final List<Grammar.Drawn> axioms = new ArrayList<>();

    public Crossing(Random random) {
        while (features.size() < 2) {
            Stream.of(Feature.values())
                    .filter(feature -> random.nextInt(4) == 0)
                    .forEach(features::add);
        }
        String added = features.stream().map(feature -> feature.rules).collect(Collectors.joining());
        // Every sort needs a rule, and a leaf will do.
        String leavesOfOtherSorts = LEAVES.replaceAll("B \\(.*?; ", "").replaceAll("[UE] \\w; ", "");
        grammar = new Grammar(random, bySort(LEAVES), bySort(PLAIN_RULES + added + added + leavesOfOtherSorts));
        if (features.contains(Feature.UNDEF)) {
            List<String> columns = new ArrayList<>(List.of("(f u) w", "(f u) v", "(fe u) e", "(fi u) x"));
            columns.addAll(
                    features.contains(Feature.DATATYPE) ? List.of("(fo u) o", "(fg u) g", "(fo u) none") : List.of());
            columns.addAll(features.contains(Feature.ARRAY) ? List.of("(fb u) a") : List.of());
            columns.addAll(features.contains(Feature.WORD) ? List.of("(fw u) p") : List.of());
            for (int count = 1 + random.nextInt(2); count > 0; count--) {
                axioms.add(grammar.fill(
                        "(forall ((u U)) (= (= u %s) (= %s)))"
                                .formatted(random.nextBoolean() ? "w" : "v", Scripts.pick(random, columns)),
                        0));
            }
        }
        if (features.contains(Feature.ELEMENT_AXIOM)) {
            axioms.add(grammar.fill(
                    Scripts.pick(
                            random,
                            List.of(
                                    "(forall ((u U)) #B1)",
                                    "(forall ((u U)) (or (= u w) #B1))",
                                    "(forall ((u U)) (or (= u w) (= u v) (<= z #I1)))",
                                    "(forall ((e E)) #B1)")),
                    2));
        }
        if (features.contains(Feature.GENERAL_AXIOM)) {
            axioms.add(grammar.fill(
                    Scripts.pick(
                            random,
                            List.of(
                                    "(forall ((u U) (v U)) (=> (= (fi u) (fi v)) (= u v)))",
                                    "(forall ((u U) (v U)) (or (= u v) #B1))",
                                    "(forall ((o Opt)) #B1)",
                                    "(forall ((e E) (d E)) #B1)")),
                    2));
        }
    }

    private static Map<Character, List<String>> bySort(String rules) {
        return Grammar.rules(rules).stream()
                .collect(Collectors.groupingBy(
                        rule -> rule.charAt(0), Collectors.mapping(rule -> rule.substring(2), Collectors.toList())));
    }

    /** The declarations and the axioms, for the product. */
    public String start() {
        return DECLARATIONS
                + (features.contains(Feature.RECURSION) ? RECURSIVE : "")
                + Scripts.each(axioms.size(), i -> "(assert " + axioms.get(i).text() + ")");
    }

    /** The axioms and some more formulas, for {@link SmallStructures}. */
    public List<Sexp> withAxioms(Object... formulas) {
        return Stream.concat(Stream.of(formulas), axioms.stream().map(Grammar.Drawn::standard))
                .map(formula -> Sexp.parse(formula.toString()))
                .toList();
    }
}
