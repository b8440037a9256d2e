package org.coversmt.session.names;

import java.util.List;
import java.util.stream.Stream;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An annotation on a term, which may have been released since.
 *
 * @param role what it says
 * @param term what it stands on
 * @param next for {@code :next}, the next-state constant
 * @param value the number of a property
 */
public record Annotation(Role role, Term term, @Nullable Symbol next, long value) {
    /** The annotations that describe a system, with what a verdict can no longer rest on if one of them is lost. */
    public enum Role {
        NEXT(":next", true, true),
        INIT(":init", true, false),
        TRANS(":trans", true, false),
        PROPERTY(":invar-property", false, true),
        GLOBAL(":global", true, false),
        LIVENESS(":live-property", false, false);

        public final String keyword;

        /** Whether the system has more runs without it, so that a trace proves nothing. */
        public final boolean restricts;

        /** Whether there is less to prove without it, so that an invariant proves nothing. */
        public final boolean obliges;

        Role(String keyword, boolean restricts, boolean obliges) {
            this.keyword = keyword;
            this.restricts = restricts;
            this.obliges = obliges;
        }

        public static @Nullable Role of(String keyword) {
            for (Role role : values()) {
                if (role.keyword.equals(keyword)) {
                    return role;
                }
            }
            return keyword.equals(":ltl-property") || keyword.equals(":ltlf-property") ? LIVENESS : null;
        }

        /** The keywords of those that bear on a safety verdict. */
        public static List<String> keywords() {
            return Stream.of(values())
                    .filter(role -> role.restricts || role.obliges)
                    .map(role -> role.keyword)
                    .toList();
        }
    }
}
