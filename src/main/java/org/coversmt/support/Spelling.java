package org.coversmt.support;

import java.util.Set;

/** How names and strings are quoted so that they read back as the same text. Messages of every layer need it. */
public final class Spelling {
    private static final String PUNCTUATION = "~!@$%^&*_-+=<>.?/";
    private static final Set<String> RESERVED = Set.of(
            "!",
            "_",
            "as",
            "BINARY",
            "DECIMAL",
            "exists",
            "forall",
            "HEXADECIMAL",
            "lambda",
            "let",
            "match",
            "NUMERAL",
            "par",
            "STRING",
            "assert",
            "check-sat",
            "check-sat-assuming",
            "declare-const",
            "declare-datatype",
            "declare-datatypes",
            "declare-fun",
            "declare-sort",
            "define-const",
            "define-fun",
            "define-fun-rec",
            "define-funs-rec",
            "define-sort",
            "echo",
            "exit",
            "get-assertions",
            "get-assignment",
            "get-info",
            "get-model",
            "get-option",
            "get-proof",
            "get-unsat-assumptions",
            "get-unsat-core",
            "get-value",
            "pop",
            "push",
            "reset",
            "reset-assertions",
            "set-info",
            "set-logic",
            "set-option");

    private static final Set<String> CORE =
            Set.of("true", "false", "not", "and", "or", "xor", "=>", "=", "distinct", "ite");

    private Spelling() {}

    /** Whether a name belongs to the Core theory, so that no script can declare it. */
    public static boolean isCore(String name) {
        return CORE.contains(name);
    }

    public static boolean isSymbolCharacter(int character) {
        return (character >= 'a' && character <= 'z')
                || (character >= 'A' && character <= 'Z')
                || isDigit(character)
                || PUNCTUATION.indexOf(character) >= 0;
    }

    public static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    public static boolean isReserved(String word) {
        return RESERVED.contains(word);
    }

    public static String symbol(String name) {
        return isSimple(name) ? name : "|" + name + "|";
    }

    public static String string(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Some text as one comment line. */
    public static String comment(String text) {
        return ("; " + text.replace('\n', ' ')).strip();
    }

    private static boolean isSimple(String name) {
        // The standard makes -1 a symbol, but z3 reads it as a number.
        int first = name.length() > 1 && name.charAt(0) == '-' ? 1 : 0;
        if (name.isEmpty() || isDigit(name.charAt(first))) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (!isSymbolCharacter(name.charAt(i))) {
                return false;
            }
        }
        return !isReserved(name);
    }
}
