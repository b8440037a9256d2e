package org.coversmt.smtlib.command;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.smtlib.syntax.SExpr;

/** The response to {@code (help)}: comment lines, from the table of commands and from help.txt beside this class. */
final class Help {
    private Help() {}

    static String respond(SExpr call) {
        // Each entry is a line with the command's name and what it does, and then indented lines of example.
        Map<String, List<String>> entries = new HashMap<>();
        for (String entry : Product.resource("help.txt").split("\n(?=\\S)", -1)) {
            List<String> lines = entry.lines().toList();
            entries.put(StringUtils.substringBefore(lines.get(0), ":"), lines);
        }
        StringJoiner text = new StringJoiner("\n; ", "; ", "");
        if (call.size() == 1) {
            for (Command command : Command.values()) {
                text.add(StringUtils.rightPad(command.word(), 22) + summary(entries, command));
            }
            return text.add("(help COMMAND) gives the syntax and an example.").toString();
        }
        Command command = Command.named(call.get(1));
        text.add(command.syntax()).add(summary(entries, command)).add("Example:");
        Objects.requireNonNull(entries.get(command.word())).stream().skip(1).forEach(text::add);
        return text.toString();
    }

    private static String summary(Map<String, List<String>> entries, Command command) {
        return StringUtils.substringAfter(
                Objects.requireNonNull(entries.get(command.word())).get(0), ": ");
    }
}
