package org.coversmt.smtlib.command;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * Counts the errors that have the cause of an earlier one, or that come of using what an earlier one failed to declare.
 */
public final class FollowOnErrors {
    private final Set<String> causes = new HashSet<>();
    private final Set<String> missingNames = new HashSet<>();
    private int count;

    /** Whether an error is such a one, and so need not be shown. */
    boolean absorbs(@Nullable SExpr call, Rejection rejection) {
        // A refusal names what is refused, and then, after a colon, the kind of thing that it is.
        String reason = rejection.reason();
        boolean absorbed = !causes.add(rejection.isUnsupported() ? reason.substring(reason.indexOf(": ") + 1) : reason);
        if (call != null) {
            absorbed |= call.parts().stream().anyMatch(part -> part.isSymbol() && missingNames.contains(part.text()));
            missingNames.addAll(reason.endsWith("is already declared") ? List.of() : LostCommand.names(call));
        }
        count += absorbed ? 1 : 0;
        return absorbed;
    }

    public int count() {
        return count;
    }
}
