package org.coversmt.simplify.word;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;

/** Random words of all magnitudes. They falsify at once many a formula whose products and quotients would keep a search busy. */
public final class WordSamples {
    private static final int DRAWS = 16;

    private WordSamples() {}

    /** Whether a quantifier-free formula was seen to be false with other words for its constants in a model. No axiom may bind those. */
    public static boolean falsify(Model model, Term formula, Budget budget) {
        List<Term> constants = Subterms.of(formula).keys().stream()
                .filter(term -> term.isConstant() && term.sort().isWord())
                .toList();
        Random random = new Random(1);
        for (int draw = 0; draw < DRAWS; draw++) {
            Evaluator sample = new Evaluator(model);
            for (Term constant : constants) {
                sample.bind(
                        constant,
                        model.numbers()
                                .wordElement(
                                        constant.sort(), new BigInteger(1 + random.nextInt(constant.width()), random)));
            }
            if (!sample.holds(formula)) {
                return true;
            }
            budget.spend(sample.mark());
        }
        return false;
    }
}
