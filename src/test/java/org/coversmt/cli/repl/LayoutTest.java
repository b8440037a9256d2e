package org.coversmt.cli.repl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;

class LayoutTest {
    @Property(tries = 100, seed = "25")
    void onlyWhiteSpaceChangesAndLinesFit(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Vocabulary vocabulary = new Vocabulary(List.of("U"), "a U", "|b;(| U", "f U U", "h U U U", "P U Bool");
        Sexp formula = Sexp.parse("(let ((x (f a)) (y a)) "
                + new RandomFormulas(random, vocabulary, "a |b;(| f h P", true).formula(6) + ")");
        int width = 30 + random.nextInt(60);
        String text = Layout.of(SExprReader.of(formula.toString(), 1).next(), width);
        assertEquals(formula, Sexp.parse(text));
        assertTrue(text.lines().allMatch(line -> line.length() <= width), text);
    }
}
