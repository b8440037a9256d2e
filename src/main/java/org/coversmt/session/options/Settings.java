package org.coversmt.session.options;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the command line fixes for a whole run, across {@code reset}.
 *
 * @param presets the initial values of some options, where true is 1
 * @param verifies whether answers are checked before they are given
 * @param likeZ3 whether to answer in z3's dialect
 * @param evidence where safety checks write their certificates and cover queries, if anywhere
 */
public record Settings(
        Map<Option, Long> presets,
        boolean verifies,
        boolean likeZ3,
        @Nullable EvidenceSink evidence) {
    /** Those of the Java API, for which the system property {@code coversmt.check} does what {@code --check} does. */
    public static Settings defaults() {
        return new Settings(Map.of(), Boolean.getBoolean("coversmt.check"), false, null);
    }

    /** These settings with some more options turned on. */
    public Settings with(List<Option> options) {
        Map<Option, Long> more = new HashMap<>(presets);
        for (Option option : options) {
            more.put(option, 1L);
        }
        return new Settings(more, verifies, likeZ3, evidence);
    }
}
