package org.coversmt.engine.instance;

import java.util.HashMap;
import java.util.Map;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** One state of an instance with the choices of the step that leaves it, or the database: a symbol for each cell of each table. */
final class Moment {
    /** By table, in the order of {@link Cells}. */
    final Map<Symbol, Symbol[]> cells = new HashMap<>();

    private @Nullable Moment next;

    Moment next() {
        if (next == null) {
            next = new Moment();
        }
        return next;
    }
}
