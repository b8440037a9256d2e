package org.coversmt.cli.repl;

import java.util.ArrayList;
import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells the editor whether an entry is complete, and which word the cursor is in. */
final class EntryParser implements Parser {
    /** An entry, split into words and parentheses up to the word being typed, which is the last. */
    private record Entry(String line, int cursor, List<String> words, int wordCursor) implements CompletingParsedLine {
        @Override
        public String word() {
            return words.get(wordIndex());
        }

        @Override
        public int wordIndex() {
            return words.size() - 1;
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return wordCursor;
        }

        @Override
        public int rawWordLength() {
            return word().length();
        }
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        Tokens tokens = new Tokens(line);
        if (context != ParseContext.COMPLETE && (tokens.endsInQuotes() || tokens.openParentheses() > 0)) {
            // The editor indents the next line by the number of open parentheses, which must not happen inside quotes.
            throw new EOFError(-1, -1, "unfinished", "", tokens.endsInQuotes() ? 0 : tokens.openParentheses(), null);
        }
        List<String> words = new ArrayList<>();
        for (Tokens.Token token : tokens.tokens) {
            if (token.start() >= cursor) {
                break;
            }
            words.add(line.substring(token.start(), token.end()));
            if (token.end() >= cursor && (token.type() == Tokens.Type.WORD || token.type() == Tokens.Type.KEYWORD)) {
                return new Entry(line, cursor, words, cursor - token.start());
            }
        }
        words.add("");
        return new Entry(line, cursor, words, 0);
    }

    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }
}
