package org.coversmt.cli.repl;

import java.util.List;
import java.util.Set;
import org.coversmt.smtlib.command.Command;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.smtlib.read.NumberTheory;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours SMT-LIB text, and marks the parenthesis that matches the one at the cursor, which needs no colour. */
final class Colours implements Highlighter {
    private static final Set<String> BINDERS = Set.of("let", "exists", "forall", "as", "!");

    private final boolean on;

    Colours(boolean on) {
        this.on = on;
    }

    boolean areOn() {
        return on;
    }

    @Override
    public AttributedString highlight(LineReader reader, String buffer) {
        // The editor draws an accepted entry once more, and a mark would stay on the screen.
        return paint(
                buffer,
                reader.isReading() && buffer.equals(reader.getBuffer().toString())
                        ? reader.getBuffer().cursor()
                        : -1);
    }

    AttributedString paint(String text, int cursor) {
        AttributedStringBuilder painted = new AttributedStringBuilder();
        List<Tokens.Token> tokens = new Tokens(text).tokens;
        int matching = -1;
        for (Tokens.Token token : tokens) {
            if ((token.type() == Tokens.Type.CLOSE && token.end() == cursor)
                    || (token.start() == cursor && matching < 0)) {
                matching = token.partner();
            }
        }
        int position = 0;
        for (Tokens.Token token : tokens) {
            String word = text.substring(token.start(), token.end());
            painted.append(text, position, token.start());
            painted.append(word, token.start() == matching ? AttributedStyle.INVERSE : style(token, word));
            position = token.end();
        }
        return painted.append(text, position, text.length()).toAttributedString();
    }

    AttributedString alarm(String text) {
        return new AttributedString(text, colour(AttributedStyle.RED));
    }

    private AttributedStyle style(Tokens.Token token, String word) {
        return switch (token.type()) {
            case OPEN -> AttributedStyle.DEFAULT;
            case CLOSE -> token.partner() < 0 ? colour(AttributedStyle.RED) : AttributedStyle.DEFAULT;
            case KEYWORD -> colour(AttributedStyle.MAGENTA);
            case STRING -> colour(AttributedStyle.GREEN);
            case COMMENT -> on ? AttributedStyle.DEFAULT.faint() : AttributedStyle.DEFAULT;
            case WORD -> {
                if (Command.words().contains(word)) {
                    yield colour(AttributedStyle.YELLOW);
                }
                yield BINDERS.contains(word) || NumberTheory.NAMES.contains(word) || CoreTheory.operator(word) != null
                        ? colour(AttributedStyle.CYAN)
                        : AttributedStyle.DEFAULT;
            }
        };
    }

    private AttributedStyle colour(int colour) {
        return on ? AttributedStyle.DEFAULT.foreground(colour) : AttributedStyle.DEFAULT;
    }
}
