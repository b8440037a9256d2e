package org.coversmt.format.pnml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.Net;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Reads a net from the elements of a file. What only concerns its looks is passed over, and what else would change its meaning is refused. */
final class PnmlReader {
    /** Children that give a node a meaning which this reader lacks. */
    private static final Set<String> REFUSED =
            Set.of("hlinitialMarking", "hlinscription", "condition", "capacity", "priority", "declaration");

    private final Workspace workspace;
    private final Variables variables;
    private final ListMap<String, Element> byKind = new ListMap<>();
    private final Map<String, Element> nodes = new HashMap<>();
    private final Map<Element, Integer> placeNumbers = new HashMap<>();
    private final Map<Element, Map<List<Object>, Integer>> arcsOf = new HashMap<>();
    private final BitSet placesWithExit = new BitSet();

    PnmlReader(Workspace workspace, Variables variables) {
        this.workspace = workspace;
        this.variables = variables;
    }

    Net read(Element root) {
        List<Element> nets = root.name.equals("net") ? List.of(root) : root.all("net");
        if (nets.size() != 1) {
            throw nets.isEmpty()
                    ? root.invalid("the file has no net")
                    : nets.get(1).unsupported("a file with several nets is not supported");
        }
        gather(root);
        byKind.get("variable").forEach(variables::declare);
        List<Element> places = byKind.get("place");
        places.forEach(place -> placeNumbers.put(place, placeNumbers.size()));
        byKind.get("arc").forEach(this::readArc);
        List<String> names = names(byKind.get("transition"));
        List<Net.Event> transitions = IntStream.range(0, names.size())
                .mapToObj(number -> transition(byKind.get("transition").get(number), names.get(number)))
                .toList();
        return new Net(
                names(places),
                transitions,
                marking("initialMarking"),
                end(nets.get(0)),
                variables.start,
                variables.nextOf);
    }

    /** Sorts the elements of all pages by their kind, in the file's order. */
    private void gather(Element root) {
        Deque<Element> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Element element = pending.pop();
            byKind.add(element.name, element);
            if (Set.of("pnml", "net", "page", "variables").contains(element.name)) {
                for (int i = element.children.size() - 1; i >= 0; i--) {
                    pending.push(element.children.get(i));
                }
            } else if (Set.of("place", "transition", "referencePlace", "referenceTransition")
                            .contains(element.name)
                    && nodes.put(element.required("id"), element) != null) {
                throw element.invalid("two nodes have the id " + element.required("id"));
            }
            if (!element.name.equals("toolspecific")) {
                requireNothingRefused(element);
            }
        }
    }

    private static void requireNothingRefused(Element element) {
        for (Element child : element.children) {
            if (REFUSED.contains(child.name) && !isIdle(child.name, child::content)) {
                throw child.unsupported("the element " + child.name + " is not supported");
            }
        }
        for (String key : REFUSED.stream().sorted().toList()) {
            String value = element.attribute(key);
            if (value != null && !value.isBlank() && !isIdle(key, value::strip)) {
                throw element.unsupported("the attribute " + key + " is not supported");
            }
        }
    }

    /** Whether a label has the value that tools write where there is none. */
    private static boolean isIdle(String key, Supplier<String> value) {
        return Set.of("capacity", "priority").contains(key)
                && Set.of("", key.equals("capacity") ? "0" : "1").contains(value.get());
    }

    /** The name of each node, with its id where that is needed to tell them apart. */
    private static List<String> names(List<Element> elements) {
        List<String> names = elements.stream()
                .map(element -> element.textOf("name").isEmpty()
                        ? element.required("id")
                        : element.textOf("name").replaceAll("\\s+", " "))
                .toList();
        Map<String, Long> counts = names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Set<String> distinct = new LinkedHashSet<>();
        for (int i = 0; i < names.size(); i++) {
            String id = " (" + elements.get(i).required("id") + ")";
            String name = names.get(i) + (counts.getOrDefault(names.get(i), 0L) > 1 ? id : "");
            // A name with its id may be the plain name of another node.
            while (!distinct.add(name)) {
                name += id;
            }
        }
        return List.copyOf(distinct);
    }

    private Element node(Element user, String key) {
        String id = user.required(key);
        Element node = nodes.get(id);
        for (int steps = 0; node != null && node.name.startsWith("reference") && steps < nodes.size(); steps++) {
            node = nodes.get(node.required("ref"));
        }
        if (node == null || node.name.startsWith("reference")) {
            throw user.invalid("the " + key + " " + id + " of this " + user.name + " is no place or transition");
        }
        return node;
    }

    private void readArc(Element arc) {
        Element source = node(arc, "source");
        Element target = node(arc, "target");
        if (source.name.equals(target.name)) {
            throw arc.invalid("an arc must join a place and a transition");
        }
        boolean leavesPlace = source.name.equals("place");
        String type = Stream.of(
                        arc.label("arctype"),
                        arc.all("type").isEmpty()
                                ? arc.label("type")
                                : arc.all("type").get(0).content())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("normal")
                .toLowerCase(Locale.ROOT);
        if (!type.equals("normal") && !(leavesPlace && (type.equals("inhibitor") || type.equals("reset")))) {
            throw arc.unsupported("an arc of the type " + type + " from a " + source.name + " is not supported");
        }
        Net.Effect effect = type.equals("inhibitor")
                ? Net.Effect.INHIBITS
                : type.equals("reset") ? Net.Effect.EMPTIES : leavesPlace ? Net.Effect.TAKES : Net.Effect.GIVES;
        String label = Stream.of(
                        arc.label("inscription"),
                        arc.label("weight"),
                        arc.textOf("name").matches("[0-9]+") ? arc.textOf("name") : "")
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("1");
        int place = Objects.requireNonNull(placeNumbers.get(leavesPlace ? source : target));
        placesWithExit.set(place, leavesPlace || placesWithExit.get(place));
        arcsOf.computeIfAbsent(leavesPlace ? target : source, unused -> new LinkedHashMap<>())
                .merge(
                        List.of(effect, place),
                        count(arc, label),
                        (one, other) -> effect == Net.Effect.INHIBITS
                                ? Math.min(one, other)
                                : count(arc, String.valueOf(one + other)));
    }

    private static int count(Element element, String text) {
        // PIPE puts the colour of a token before its number.
        String digits = text.replaceFirst("^Default,", "").strip();
        if (!digits.matches("[0-9]{1,9}")) {
            throw element.invalid("expected a number of tokens below a billion, found " + text);
        }
        return Integer.parseInt(digits);
    }

    private Net.Event transition(Element element, String name) {
        TermFactory terms = workspace.terms();
        String written = element.label("guard");
        Map<Symbol, Symbol> writes = new LinkedHashMap<>();
        List<Term> conjuncts = new ArrayList<>();
        try {
            element.all("writeVariable").forEach(variable -> variables.write(variable.text(), writes));
            conjuncts.add(new GuardReader(workspace, variables, writes).read(written));
        } catch (Rejection unreadable) {
            throw element.invalid("the guard of the transition " + name + " cannot be read: " + unreadable.reason());
        }
        writes.keySet().forEach(variable -> conjuncts.add(variables.boundsOf(variable)));
        List<Net.Arc> arcs = new ArrayList<>();
        arcsOf.getOrDefault(element, Map.of())
                .forEach((key, weight) -> arcs.add(new Net.Arc((Net.Effect) key.get(0), (Integer) key.get(1), weight)));
        boolean invisible = "true".equals(element.attribute("invisible"))
                || element.all("toolspecific").stream()
                        .anyMatch(note -> "$invisible$".equals(note.attribute("activity")));
        return new Net.Event(new Move(name, terms.and(conjuncts), writes), arcs, written.strip(), invisible);
    }

    private IntTuple marking(String kind) {
        return new IntTuple(byKind.get("place").stream()
                .mapToInt(place -> {
                    Element marking = place.child(kind);
                    String label = place.label(kind);
                    return marking != null && place.attribute(kind) == null
                            ? tokens(marking)
                            : label.isEmpty() ? 0 : count(place, label);
                })
                .toArray());
    }

    /** A bare element flags the place as marked. An editor's label whose text is empty or missing has the standard's default, none. */
    private static int tokens(Element marking) {
        String unwritten = marking.children.isEmpty() ? "1" : "0";
        return count(
                marking,
                Objects.requireNonNullElse(
                        marking.attribute("tokens"), marking.text().isEmpty() ? unwritten : marking.text()));
    }

    private IntTuple end(Element net) {
        int count = placeNumbers.size();
        Set<IntTuple> listed = new LinkedHashSet<>();
        for (Element marking : byKind.get("finalmarkings").stream()
                .flatMap(markings -> markings.all("marking").stream())
                .toList()) {
            int[] tokens = new int[count];
            for (Element entry : marking.all("place")) {
                Integer place = placeNumbers.get(node(entry, "idref"));
                if (place == null) {
                    throw entry.invalid(entry.required("idref") + " is no place");
                }
                tokens[place] = entry.content().isEmpty() && entry.attribute("tokens") == null ? 0 : tokens(entry);
            }
            if (IntStream.of(tokens).anyMatch(held -> held > 0)
                    && listed.add(new IntTuple(tokens))
                    && listed.size() > 1) {
                throw marking.unsupported("several final markings are not supported");
            }
        }
        IntTuple end =
                listed.isEmpty() ? marking("finalMarking") : listed.iterator().next();
        if (!end.equals(new IntTuple(new int[count]))) {
            return end;
        }
        if (count - placesWithExit.cardinality() != 1) {
            throw net.invalid("the net has no final marking, and " + (count - placesWithExit.cardinality())
                    + " places that no arc leaves");
        }
        return new IntTuple(IntStream.range(0, count)
                .map(place -> placesWithExit.get(place) ? 0 : 1)
                .toArray());
    }
}
