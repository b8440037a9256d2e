package org.coversmt.engine.backward;

import org.coversmt.term.Term;

/** Hears the cover queries of a search. */
public interface CoverLog {
    /** The cover of a closed existential formula is about to be taken. */
    void query(Term formula);
}
