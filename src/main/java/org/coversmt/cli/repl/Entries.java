package org.coversmt.cli.repl;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.coversmt.session.names.Signature;
import org.coversmt.smtlib.command.Command;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.support.Spelling;
import org.jspecify.annotations.Nullable;

/** What a person means by an entry that is no command. */
final class Entries {
    private static final Pattern BARE_HELP = Pattern.compile("\\s*help(\\s+:?[a-z._-]+)?\\s*");
    private static final Pattern FIRST_WORD = Pattern.compile("[\\s(]*([^\\s()]+)");

    private static final Pattern LOAD = Pattern.compile("load\\s+\"?([^\"]+)\"?|\\(\\s*load\\s+\"?([^\"]+?)\"?\\s*\\)");

    private Entries() {}

    /** The file of {@code load FILE} or {@code (load "FILE")}, or null for any other entry. */
    static @Nullable String fileToLoad(String entry) {
        Matcher load = LOAD.matcher(entry.strip());
        return load.matches() ? Objects.requireNonNullElse(load.group(1), load.group(2)) : null;
    }

    /** The entry, or the command that a bare help, quit or exit stands for. */
    static String asCommands(String entry) {
        if (List.of("quit", "exit", "(quit)").contains(entry.strip())) {
            return "(exit)";
        }
        return BARE_HELP.matcher(entry).matches() ? "(" + entry.strip() + ")" : entry;
    }

    /** A line to follow the first error of an entry that is a term or lacks its parentheses; otherwise empty. */
    static String hint(String entry, Signature signature) {
        Matcher first = FIRST_WORD.matcher(entry);
        String word = first.lookingAt() ? first.group(1) : "";
        if (Command.words().contains(word)) {
            return entry.strip().startsWith("(") ? "" : "A command stands in parentheses: (" + word + " ...).";
        }
        boolean isTerm = Spelling.isCore(word)
                || NumberTheory.NAMES.contains(word)
                || signature.hasTermName(word)
                || word.matches("let|exists|forall|match|!|[0-9.]+");
        return isTerm
                ? "This is a term. (assert TERM) adds it, and after (check-sat), (get-value (TERM)) gives its value."
                : "";
    }
}
