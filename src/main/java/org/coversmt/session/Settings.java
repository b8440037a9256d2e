package org.coversmt.session;

import org.jspecify.annotations.Nullable;

/**
 * What the command line fixes for a whole run, across {@code reset}.
 *
 * @param timeoutMillis the initial value of {@code :timeout}
 * @param verifies whether answers are checked before they are given
 * @param evidence where safety checks write their certificates and cover queries, if anywhere
 */
public record Settings(
        long timeoutMillis, boolean verifies, @Nullable EvidenceSink evidence) {
    public static Settings defaults() {
        return new Settings(0, false, null);
    }
}
