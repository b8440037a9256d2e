package org.coversmt.smtlib.syntax;

import java.io.IOException;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/** A front end: it turns text into one s-expression for each command. */
public interface CommandSource {
    /**
     * The next command, as soon as its last parenthesis has arrived, or null at the end of the input. Text that is no
     * command raises one {@link Rejection}, after which reading goes on behind it.
     */
    @Nullable
    SExpr next() throws IOException;

    /** After {@link #next} has failed, what can be made out of the text that it gave up on; null if nothing can. */
    default @Nullable SExpr damaged() {
        return null;
    }
}
