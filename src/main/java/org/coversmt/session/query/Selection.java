package org.coversmt.session.query;

import java.util.List;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Elimination;
import org.coversmt.term.Symbol;

/** The symbols that an answer may have: those listed if it {@code keeps} them, and otherwise all others. */
public record Selection(boolean keeps, List<Symbol> symbols) {
    Elimination in(Covers covers) {
        return keeps ? covers.keeping(symbols) : covers.eliminating(symbols);
    }
}
