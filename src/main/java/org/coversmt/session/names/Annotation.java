package org.coversmt.session.names;

import java.util.List;
import java.util.stream.Stream;
import org.coversmt.support.Rejection;
import org.coversmt.term.Mentions;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * An annotation on a term, which may have been released since.
 *
 * @param role what it says
 * @param term what it stands on
 * @param symbol for {@code :next}, the next form; for {@code :definition}, what it defines
 * @param value the number of a property, or the size of a sort
 * @param source how and where it was written
 */
public record Annotation(Role role, Term term, @Nullable Symbol symbol, long value, Source source) {
    /** The name of an action, the symbols and names in the text, and the place for errors, which is line 0 if there is none. */
    public record Source(String name, Mentions mentions, NamedParts parts, int line, int column) {
        public static final Source NONE = new Source("", Mentions.NONE, NamedParts.NONE, 0, 0);
    }

    /** An error that points at the annotated term. */
    public Rejection invalid(String cause) {
        return source.line() == 0
                ? Rejection.invalid(cause)
                : Rejection.invalid(cause).at(source.line(), source.column());
    }

    /** The annotations that describe a system, with what a verdict can no longer rest on if one of them is lost. */
    public enum Role {
        NEXT(":next", true, true),
        INIT(":init", true, false),
        TRANS(":trans", true, false),
        PROPERTY(":invar-property", false, true),
        GLOBAL(":global", true, false),
        /** Without its only action, a system also has more runs. */
        ACTION(":action", false, true),
        AXIOM(":axiom", true, false),
        DEFINITION(":definition", true, true),
        /** In a file with actions, it decides whether functions are inputs. */
        SORT(":sort", false, false),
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
