package org.coversmt.smtlib.syntax;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A source that finds where commands begin, and refuses the text between them. A subclass reads each command. */
public abstract class ParenthesizedSource implements CommandSource {
    protected final Cursor cursor;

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
        if (first == Cursor.END) {
            return null;
        }
        if (first != '(') {
            StrayText stray = StrayText.skip(cursor);
            damaged = stray.words();
            throw stray.error();
        }
        return readCommand();
    }

    @Override
    public final @Nullable SExpr damaged() {
        return damaged;
    }
}
