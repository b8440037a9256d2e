package org.coversmt.smtlib.syntax;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source that finds where commands begin, and refuses the text between them. A subclass reads each command. */
public abstract class ParenthesizedSource implements CommandSource {
    private static final List<String> MCMT_OPENINGS = List.of(
            ":comment",
            ":smt",
            ":index",
            ":db_driven",
            ":local",
            ":global",
            ":eevar",
            ":max_transitions_number",
            ":initial");

    protected final Cursor cursor;
    private boolean hasBegun;

    /** Each further line of such a file would only get an error of its own. */
    private boolean isMcmt;

    /** What {@link #damaged()} gives. A subclass sets it before it refuses a command. */
    protected @Nullable SExpr damaged;

    protected ParenthesizedSource(Cursor cursor) {
        this.cursor = cursor;
    }

    /** Reads the command at whose opening parenthesis the cursor stands. */
    protected abstract SExpr readCommand() throws IOException;

    @Override
    public final @Nullable SExpr next() throws IOException {
        damaged = null;
        int first = cursor.skipBlanks();
        if (first == Cursor.END || isMcmt) {
            return null;
        }
        if (first != '(') {
            StrayText stray = StrayText.skip(cursor);
            damaged = stray.words();
            isMcmt = !hasBegun
                    && stray.words().size() > 0
                    && MCMT_OPENINGS.contains(stray.words().get(0).text());
            throw isMcmt
                    ? stray.words()
                            .invalid("this is an MCMT specification and no SMT-LIB script; check it with --mcmt FILE")
                    : stray.error();
        }
        hasBegun = true;
        return readCommand();
    }

    @Override
    public final @Nullable SExpr damaged() {
        return damaged;
    }
}
