package org.coversmt.cli.repl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.command.Command;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.read.ArrayTerms;
import org.coversmt.smtlib.read.CoreTheory;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.smtlib.read.WordTerms;
import org.coversmt.support.Spelling;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands where one begins, keywords after the commands that take them, and names in scope elsewhere. */
final class Completions implements Completer {
    private final Interpreter interpreter;

    Completions(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        for (String word : choices(line.words().subList(0, line.wordIndex()), line.word())) {
            candidates.add(new Candidate(word));
        }
    }

    private List<String> choices(List<String> before, String typed) {
        int depth = Collections.frequency(before, "(") - Collections.frequency(before, ")");
        String previous = before.isEmpty() ? "" : before.get(before.size() - 1);
        if (depth <= 0) {
            return Command.words().stream().map(word -> "(" + word).toList();
        }
        if (depth == 1 && (previous.equals("(") || previous.equals("help"))) {
            return new ArrayList<>(Command.words());
        }
        Option option = Option.find(previous);
        if (option != null && !option.words().isEmpty()) {
            return option.words();
        }
        return switch (depth == 1 ? previous : "") {
            case "set-option", "get-option" ->
                Arrays.stream(Option.values()).map(Option::keyword).toList();
            case "get-info" ->
                List.of(
                        ":name",
                        ":version",
                        ":authors",
                        ":error-behavior",
                        ":reason-unknown",
                        ":assertion-stack-levels",
                        ":all-statistics");
            case "set-logic" ->
                List.of(
                        "ALL",
                        "HORN",
                        "QF_UF",
                        "QF_AX",
                        "QF_ALIA",
                        "QF_AUFLIA",
                        "QF_BV",
                        "QF_ABV",
                        "QF_AUFBV",
                        "QF_DT",
                        "QF_UFDT",
                        "QF_LIA",
                        "QF_LRA",
                        "QF_UFLIA",
                        "QF_UFLRA",
                        "UF",
                        "LIA",
                        "LRA",
                        "UFLIA",
                        "UFLRA");
            case "get-trace" -> List.of(":tables");
            default ->
                typed.startsWith(":")
                        ? List.of(
                                ":eliminate",
                                ":given",
                                ":keep",
                                ":named",
                                ":next",
                                ":init",
                                ":trans",
                                ":invar-property",
                                ":global")
                        : names();
        };
    }

    private List<String> names() {
        Session session = interpreter.session();
        List<String> names = new ArrayList<>(session.signature().termNames());
        names.addAll(session.signature().sortNames());
        names.replaceAll(Spelling::symbol);
        names.addAll(CoreTheory.names());
        names.addAll(List.of("let", "exists", "forall", "as", "match", "Int", "Real", "Array", "const", "par"));
        names.addAll(ArrayTerms.NAMES);
        names.addAll(NumberTheory.NAMES);
        names.addAll(WordTerms.NAMES);
        names.addAll(WordTerms.INDEXED);
        names.add("BitVec");
        if (session.options().isOn(Option.UNDEF)) {
            names.add("undef");
        }
        return names;
    }
}
