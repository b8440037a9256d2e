package org.coversmt.term.formula;

import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * Drops existential quantifiers and leaves their variables free. Every quantifier has variables of its own, and none
 * lies under a universal one, so a quantifier that the dag shares can have one witness for all its occurrences.
 */
public final class Skolemizer extends QuantifierRewriter {
    public static final int POSITIVE = 1;
    public static final int NEGATIVE = 2;
    private static final int BOTH = POSITIVE | NEGATIVE;

    private Skolemizer(TermFactory terms) {
        super(terms);
    }

    /** The formula without its quantifiers, or null if one of them is universal in effect. */
    public static @Nullable Term strip(TermFactory terms, Term formula) {
        if (!formula.hasQuantifier()) {
            return formula;
        }
        return isExistential(formula) ? new Skolemizer(terms).rewrite(formula) : null;
    }

    public static boolean isExistential(Term formula) {
        if (!formula.hasQuantifier()) {
            return true;
        }
        TermIntMap subterms = Subterms.of(formula);
        int[] polarities = new int[subterms.size()];
        polarities[subterms.size() - 1] = POSITIVE;
        for (int index = subterms.size() - 1; index >= 0; index--) {
            Term term = subterms.key(index);
            int polarity = polarities[index];
            if (term.isQuantifier() && polarity != (term.kind() == Kind.EXISTS ? POSITIVE : NEGATIVE)) {
                return false;
            }
            for (int i = 0; i < term.arity(); i++) {
                polarities[subterms.indexOf(term.arg(i))] |= argumentPolarity(term, i, polarity);
            }
        }
        return true;
    }

    /** The polarity of an argument, given that of its term. */
    public static int argumentPolarity(Term term, int position, int polarity) {
        int flipped = polarity == BOTH ? BOTH : BOTH - polarity;
        return switch (term.kind()) {
            case AND, OR, EXISTS, FORALL -> polarity;
            case NOT -> flipped;
            case IMPLIES -> position == 0 ? flipped : polarity;
            case ITE -> position == 0 ? BOTH : polarity;
            default -> BOTH;
        };
    }

    @Override
    protected Term rewriteQuantifier(Term quantifier, Term body) {
        return body;
    }
}
