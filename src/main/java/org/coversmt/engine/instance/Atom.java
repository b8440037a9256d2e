package org.coversmt.engine.instance;

import java.util.List;
import org.coversmt.term.Term;

/**
 * A formula about some rows, of which lemmas are made.
 *
 * @param number dense among the atoms of one search
 * @param formula over the parameters, as a lemma shows it
 */
record Atom(int number, Origin origin, Term formula, List<Term> parameters) {
    /** Where an atom comes from. A lemma does without the later kinds if it can. */
    enum Origin {
        /** A clause of the property. A state is described by it only if it is false there. */
        PROPERTY,
        STATE,
        DATABASE,
        /** A relation or an equation between the values of two cells. */
        COMPARISON,
        /** A formula with a quantifier, which gives a lemma an {@code exists}. */
        QUANTIFIED,
        /** What a cover has said of data in one predecessor. It describes no other state. */
        COVER
    }
}
