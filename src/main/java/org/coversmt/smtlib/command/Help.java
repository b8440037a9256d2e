package org.coversmt.smtlib.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.syntax.SExpr;

/** The response to {@code (help)}: comment lines, from the table of commands and from help.txt beside this class. */
final class Help {
    private Help() {}

    static String respond(SExpr call) {
        // Each entry is a line with the name of a command or an option and what it does, and then indented lines of
        // example.
        Map<String, List<String>> entries = new HashMap<>();
        for (String entry : Product.resource("help.txt").split("\n(?=\\S)", -1)) {
            List<String> lines = entry.lines().toList();
            entries.put(StringUtils.substringBefore(lines.get(0), ": "), lines);
        }
        StringJoiner text = new StringJoiner("\n; ", "; ", "");
        if (call.size() == 1) {
            for (Command command : Command.values()) {
                text.add(StringUtils.rightPad(command.word(), 22) + summary(entries, command));
            }
            return text.add("(help COMMAND) gives the syntax and an example, and (help options) lists the options.")
                    .toString();
        }
        if (call.get(1).is("options")) {
            for (Option option : Option.values()) {
                text.add(StringUtils.rightPad(option.keyword(), 30) + meaning(entries, option));
            }
            return text.add("(help :OPTION) gives its values.").toString();
        }
        Option option = call.get(1).isList() ? null : Option.find(call.get(1).text());
        if (option != null) {
            return text.add("(set-option " + option.keyword() + " " + values(option) + ")")
                    .add(meaning(entries, option))
                    .add("At first it is " + option.initial + "."
                            + (option.earlyOnly ? " Set it before the first declaration or assertion." : ""))
                    .toString();
        }
        Command command = Command.named(call.get(1));
        text.add(command.syntax()).add(summary(entries, command)).add("Example:");
        Objects.requireNonNull(entries.get(command.word())).stream().skip(1).forEach(text::add);
        return text.toString();
    }

    private static String values(Option option) {
        return switch (option.type) {
            case BOOL -> "true|false";
            case NUMERAL -> "NUMERAL";
            case STRING -> "STRING";
            case CHOICE -> String.join("|", option.words());
        };
    }

    private static String meaning(Map<String, List<String>> entries, Option option) {
        return firstLine(entries, option.keyword());
    }

    private static String summary(Map<String, List<String>> entries, Command command) {
        return firstLine(entries, command.word());
    }

    private static String firstLine(Map<String, List<String>> entries, String name) {
        return StringUtils.substringAfter(
                Objects.requireNonNull(entries.get(name)).get(0), ": ");
    }
}
