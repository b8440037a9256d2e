package org.coversmt.smtlib.syntax;

import java.math.BigDecimal;
import org.coversmt.support.Spelling;

/** Says what is wrong with a word that begins like a number and is none. */
final class NumberSlips {
    /** A longer exponent is not written out in a message. */
    private static final String WITH_EXPONENT = "[0-9]+(\\.[0-9]*)?[eE][-+]?[0-9]{1,2}";

    private NumberSlips() {}

    static String cause(String word) {
        String remedy;
        if (word.matches("[0-9]+,[0-9]+")) {
            remedy = "a decimal has a point, as in " + word.replace(',', '.') + ", and digits are not grouped";
        } else if (word.endsWith(",")) {
            remedy = "arguments are parted by spaces, not commas";
        } else if (word.matches(WITH_EXPONENT)) {
            remedy = "there are no exponents, so write " + new BigDecimal(word).toPlainString();
        } else if (word.matches("[0-9.]+/[0-9.]+")) {
            remedy = "a fraction is written (/ " + word.replace('/', ' ') + ")";
        } else {
            remedy = "as a symbol it must be written " + Spelling.symbol(word);
        }
        return word + " is not a number; " + remedy;
    }
}
