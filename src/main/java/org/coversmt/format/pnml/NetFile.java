package org.coversmt.format.pnml;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.coversmt.axiom.Axioms;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Spelling;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Net;
import org.coversmt.verify.net.Soundness;

/** A net that has been read from PNML, and the verdict on it in the file's own names and syntax. */
public final class NetFile {

    private final Net net;
    private final GuardWriter writer;

    /** Reads a whole file, or raises a {@link Rejection} that names the line. */
    public NetFile(InputStream in, Workspace workspace) throws IOException {
        Variables variables = new Variables(workspace.terms());
        net = new PnmlReader(workspace, variables).read(Element.read(in));
        writer = new GuardWriter(variables);
    }

    public Net net() {
        return net;
    }

    /** The verdict, a line for each condition, and then comments that explain each {@code no}. */
    public List<String> report(Soundness found, Axioms axioms) {
        List<String> lines = new ArrayList<>(List.of(
                found.isSound() == Soundness.Answer.YES
                        ? "sound"
                        : found.isSound() == Soundness.Answer.NO ? "unsound" : "unknown",
                "can always finish: " + word(found.finishes),
                "finishes cleanly: " + word(found.isClean),
                "no dead transition: " + word(found.hasNoDeadTransition())));
        List<String> remarks = new ArrayList<>();
        net.transitions().stream()
                .map(Net.Event::move)
                .filter(found.dead::contains)
                .forEach(move -> remarks.add("No run fires " + move.name() + "."));
        if (found.stuckRun != null) {
            remarks.add(
                    found.stuckRun.firings().isEmpty()
                            ? "No run leads from the initial marking to the final one."
                            : "This run gets stuck:");
            addRun(found, found.stuckRun, ", from where no run leads to the final marking.", remarks);
        } else if (found.stuckTrace != null) {
            remarks.addAll(TraceTables.lines(found.stuckTrace, axioms).stream()
                    .takeWhile(line -> !line.startsWith("No row") && !line.equals("Database"))
                    .toList());
        }
        if (!found.advice.isEmpty()) {
            remarks.add("No run gets stuck under these further conditions:");
        }
        for (Soundness.Advice advice : found.advice) {
            remarks.add(
                    "  " + advice.move().name() + " at " + markings(advice) + ": " + writer.write(advice.condition()));
        }
        if (found.uncleanRun != null) {
            remarks.add("This run leaves tokens behind:");
            addRun(
                    found,
                    found.uncleanRun,
                    ", which has more than the final marking " + marking(net.end()) + ".",
                    remarks);
        }

        if (lines.stream().anyMatch(line -> line.endsWith("unknown"))) {
            remarks.add("Undecided, because " + found.reason + ".");
        }
        remarks.forEach(remark -> lines.add(Spelling.comment(remark)));
        return lines;
    }

    private String markings(Soundness.Advice advice) {
        return advice.markings().stream()
                .map(where -> {
                    String tokens = marking(where.tokens());
                    return !where.orMore()
                            ? tokens
                            : tokens.equals("[]") ? "every marking" : tokens.replaceFirst("]$", ", ...]");
                })
                .collect(Collectors.joining(" or "));
    }

    private static String word(Soundness.Answer answer) {
        return answer.name().toLowerCase(Locale.ROOT);
    }

    private void addRun(Soundness found, NetRun run, String ending, List<String> remarks) {
        for (NetRun.Firing firing : run.firings()) {
            StringJoiner written = new StringJoiner(", ", ": ", "").setEmptyValue("");
            firing.written().forEach((variable, value) -> written.add(variable.name() + " = " + writer.write(value)));
            remarks.add("  " + firing.moves().stream().map(Move::name).collect(Collectors.joining(", "))
                    + (firing.times().isOne() ? "" : ", " + firing.times() + " times") + written);
        }
        if (!run.firings().isEmpty() || found.uncleanRun == run) {
            remarks.add("It ends at " + marking(found.markings.get(run.node())) + ending);
        }
    }

    private String marking(IntTuple marking) {
        return IntStream.range(0, marking.size())
                .filter(place -> marking.get(place) > 0)
                .mapToObj(place -> (marking.get(place) > 1 ? marking.get(place) + " x " : "")
                        + net.places().get(place))
                .collect(Collectors.joining(", ", "[", "]"));
    }

    /** The net for Graphviz, with what is wrong with it marked. */
    public String drawing(Soundness found) {
        return new Drawing(net, found, writer, this::markings).text();
    }
}
