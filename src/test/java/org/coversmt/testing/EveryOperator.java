package org.coversmt.testing;

import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Draws terms from every operator that the reader accepts, nested across sorts and through functions. A hole in a rule
 * is a sort's letter: Bool, Int, Real, the declared sort U, or the enumeration E.
 */
public final class EveryOperator extends Grammar {
    public static final String KEPT = """
        (declare-sort U 0)(declare-datatypes ((Hue 0)) (((red) (green) (blue))))
        (declare-const a U)(declare-const b U)(declare-const p Bool)(declare-const hue Hue)
        (declare-const x Int)(declare-const y Int)(declare-const r Real)(declare-const s Real)
        (declare-fun price (U) Int)(declare-fun weight (U) Real)(declare-fun paint (U) Hue)(declare-fun rank (Hue) Int)
        (declare-fun row (Int) U)(declare-fun f (Int) Int)(declare-fun g (Real) Real)(declare-fun limit (Bool) Real)
        (declare-fun P (Real) Bool)(declare-fun Q (U) Bool)
        """;

    public static final String DECLARATIONS = KEPT
            + "(declare-const e U)(declare-const i Int)(declare-const j Int)(declare-const u Real)(declare-const q Bool)(declare-const h Hue)";
    public static final List<String> ELIMINATED = List.of("e", "i", "j", "u", "q", "h");

    private static final Map<Character, List<String>> LEAVES = Map.of(
            'B', List.of("p", "q", "p", "q", "true", "false"),
            'I', List.of("i", "i", "i", "j", "j", "x", "y", "0", "1", "(- 2)"),
            'R', List.of("u", "u", "u", "r", "s", "0.5"),
            'U', List.of("e", "e", "a", "b"),
            'E', List.of("h", "h", "hue", "red"));

    /** After a bar stands the standard's spelling, where that differs. */
    private static final Map<Character, List<String>> RULES = Map.of(
            'B', rules("""
            (not #B1); (and #B1 #B2); (or #B1 #B2); (or #B1 #B2 #B3); (xor #B1 #B2); (=> #B1 #B2); (= #B1 #B2)
            (distinct #B1 #B2); (ite #B1 #B2 #B3); (implies #B1 #B2) | (=> #B1 #B2); (iff #B1 #B2) | (= #B1 #B2)
            (< #I1 #I2); (<= #I1 #I2); (<= #I1 #I2 #I3); (> #I1 #I2); (>= #I1 #I2); (= #I1 #I2); (distinct #I1 #I2 #I3)
            (< #R1 #R2); (<= #R1 #R2); (> #R1 #R2 #R3); (>= #R1 #R2); (= #R1 #R2); (distinct #R1 #R2 #R3)
            (is_int #R1); ((_ divisible 3) #I1) | (= (mod #I1 3) 0); (= #U1 #U2); (distinct #U1 #U2 #U3); (= #E1 #E2)
            ((_ is red) #E1) | (= #E1 red); (is-green #E1) | (= #E1 green); (P #R1); (Q #U1)
            (let ((shared #I1)) (or (< shared x) (= shared y)))
            """),
            'I', rules("""
            (+ #I1 #I2); (+ #I1 #I2 1); (- #I1 #I2); (- #I1); (* 2 #I1); (* #I1 (- 3)); (div #I1 2); (div #I1 (- 3))
            (mod #I1 2); (mod #I1 (- 3)); (abs #I1); (to_int #R1); (ite #B1 #I2 #I3); (if #B1 #I2 0) | (ite #B1 #I2 0)
            (rem #I1 (- 3)) | (- (mod #I1 3)); (div_total #I1 2) | (div #I1 2); (mod_total #I1 0) | #I1
                            (* (ite #B1 2 3) #I2) | (ite #B1 (* 2 #I2) (* 3 #I2)); (div #I1 (ite #B2 2 3)) | (ite #B2 (div #I1 2) (div #I1 3))
                            (price #U1); (price (row #I1)); (rank #E1); (f #I1); (match #E1 ((red #I2) (other 1))) | (ite (= #E1 red) #I2 1)
            """),
            'R', rules("""
            (+ #R1 #R2); (- #R1 #R2); (- #R1); (* 1.5 #R1); (/ #R1 3.0); (to_real #I1); (to_real #I1); (ite #B1 #R2 #R3)
            (abs #R1) | (ite (< #R1 0.0) (- #R1) #R1); (/_total #R1 2.) | (/ #R1 2.0); (+ #I1 #R2) | (+ (to_real #I1) #R2)
                            (weight #U1); (g #R1); (limit #B1)
            """),
            'U', rules("(row #I1); (ite #B1 #U2 #U3)"),
            'E', rules("(paint #U1); (ite #B1 #E2 #E3)"));

    public EveryOperator(Random random) {
        super(random, LEAVES, RULES);
    }

    /** Two or three conjuncts. */
    public Drawn formula() {
        return fill(random.nextBoolean() ? "(and #B1 #B2)" : "(and #B1 #B2 (<= x i))", 3);
    }
}
