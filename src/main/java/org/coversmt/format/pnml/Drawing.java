package org.coversmt.format.pnml;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Net;
import org.coversmt.verify.net.Soundness;
import org.jspecify.annotations.Nullable;

/** A net in Graphviz's language. The run that gets stuck is red, dead transitions are grey and dashed, and advice stands in the transition that it is for. */
final class Drawing {
    private static final String TROUBLE = "color=\"#c0392b\", penwidth=2";
    private static final int LINE_LENGTH = 32;

    private final Net net;
    private final Soundness found;
    private final GuardWriter writer;
    private final Function<Soundness.Advice, String> markings;
    private final @Nullable NetRun run;
    private final StringJoiner lines = new StringJoiner("\n");

    Drawing(Net net, Soundness found, GuardWriter writer, Function<Soundness.Advice, String> markings) {
        this.markings = markings;
        this.net = net;
        this.found = found;
        this.writer = writer;
        run = found.stuckRun != null ? found.stuckRun : found.uncleanRun;
    }

    String text() {
        lines.add("digraph net {")
                .add("  rankdir=LR;")
                .add("  node [fontname=\"Helvetica\", fontsize=11];")
                .add("  edge [fontname=\"Helvetica\", fontsize=10];");
        IntStream.range(0, net.places().size()).forEach(this::addPlace);
        IntStream.range(0, net.transitions().size()).forEach(this::addTransition);
        return lines.add("}").toString();
    }

    private void addPlace(int place) {
        int tokens = net.initial().get(place);
        boolean isLast = run != null && found.markings.get(run.node()).get(place) > 0;
        List<String> label = new ArrayList<>(List.of(net.places().get(place)));
        label.addAll(tokens == 0 ? List.of() : List.of(tokens == 1 ? "\u25cf" : tokens + " \u25cf"));
        label.addAll(isLast ? List.of(found.stuckRun != null ? "(stuck)" : "(left)") : List.of());
        lines.add("  p" + place + " [label=" + quoted(label) + ", shape=ellipse"
                + (net.end().get(place) > 0 ? ", peripheries=2" : "")
                + (isLast ? ", style=filled, fillcolor=\"#fadbd8\", " + TROUBLE : "") + "];");
    }

    private void addTransition(int number) {
        Net.Event transition = net.transitions().get(number);
        Move move = transition.move();
        boolean isDead = found.dead.contains(move);
        boolean isFired = run != null
                && run.firings().stream().anyMatch(firing -> firing.moves().contains(move));
        List<Soundness.Advice> own =
                found.advice.stream().filter(each -> each.move().equals(move)).toList();
        List<String> advice = own.stream()
                .map(each -> (own.size() == 1 ? "add: " : "add at " + markings.apply(each) + ": ")
                        + writer.write(each.condition()))
                .toList();
        List<String> label = new ArrayList<>(List.of(move.name() + (isDead ? " (dead)" : "")));
        label.addAll(transition.written().isEmpty() ? List.of() : List.of(transition.written()));
        label.addAll(advice);
        String style = isDead
                ? ", style=dashed, color=gray50, fontcolor=gray40"
                : !advice.isEmpty()
                        ? ", style=filled, fillcolor=\"#fdebd0\""
                        : transition.invisible() ? ", style=filled, fillcolor=gray88" : "";
        lines.add("  t" + number + " [label=" + quoted(label) + ", shape=box" + style + (isFired ? ", " + TROUBLE : "")
                + "];");
        for (Net.Arc arc : transition.arcs()) {
            String ends = arc.effect() == Net.Effect.GIVES
                    ? "t" + number + " -> p" + arc.place()
                    : "p" + arc.place() + " -> t" + number;
            String head = arc.effect() == Net.Effect.INHIBITS
                    ? "odot"
                    : arc.effect() == Net.Effect.EMPTIES ? "normalnormal" : "normal";
            lines.add(
                    "  " + ends + " [arrowhead=" + head + (arc.weight() == 1 ? "" : ", label=\"" + arc.weight() + "\"")
                            + (isFired ? ", " + TROUBLE : isDead ? ", color=gray50" : "") + "];");
        }
    }

    /** A label in which nothing is markup. Graphviz reads backslashes and HTML entities even within quotes, and takes no very long string. */
    private static String quoted(List<String> parts) {
        return parts.stream()
                .map(part -> StringUtils.abbreviate(part, 8 * LINE_LENGTH))
                .flatMap(Drawing::wrapped)
                .map(line -> line.replace("&", "&amp;").replace("\\", "\\\\").replace("\"", "\\\""))
                .collect(Collectors.joining("\\n\" + \"", "\"", "\""));
    }

    private static Stream<String> wrapped(String text) {
        List<String> wrapped = new ArrayList<>(List.of(""));
        for (String word : text.replaceAll("[\\s\\p{Cntrl}]+", " ").split("(?<=&&|\\|\\|) ?", -1)) {
            String last = wrapped.get(wrapped.size() - 1);
            if (!last.isEmpty() && last.length() + word.length() >= LINE_LENGTH) {
                wrapped.add(word);
            } else {
                wrapped.set(wrapped.size() - 1, (last + " " + word).strip());
            }
        }
        return wrapped.stream();
    }
}
