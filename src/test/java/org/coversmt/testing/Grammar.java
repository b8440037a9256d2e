package org.coversmt.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;

/** Draws terms by rules in which a hole, such as {@code #I1}, has the letter of a sort. */
public class Grammar {
    /** A term as coversmt is given it, and in another spelling for the second solver. A rule has that after a bar. */
    public record Drawn(String text, String standard) {}

    private static final Pattern HOLE = Pattern.compile("#([A-Z])(\\d)");

    protected final Random random;
    private final Map<Character, List<String>> leaves;
    private final Map<Character, List<String>> rules;

    public Grammar(Random random, Map<Character, List<String>> leaves, Map<Character, List<String>> rules) {
        this.random = random;
        this.leaves = leaves;
        this.rules = rules;
    }

    public static List<String> rules(String text) {
        return List.of(text.strip().split("; |\n\\s*"));
    }

    /** A term of the sort that a letter stands for. */
    public Drawn term(char sort, int depth) {
        return fill(Scripts.pick(random, (depth == 0 ? leaves : rules).get(sort)), depth - 1);
    }

    /** One hole gets the whole depth and the others less, which nests deeply and keeps terms small. */
    public Drawn fill(String rule, int depth) {
        Map<String, Drawn> holes = new HashMap<>();
        List<String> names = HOLE.matcher(rule)
                .results()
                .map(hole -> hole.group())
                .distinct()
                .toList();
        String deepest = names.isEmpty() ? "" : Scripts.pick(random, names);
        for (String name : names) {
            holes.put(name, term(name.charAt(1), name.equals(deepest) ? depth : random.nextInt(depth * 2 / 3 + 1)));
        }
        String[] spellings = rule.split(" \\| ");
        return new Drawn(
                HOLE.matcher(spellings[0])
                        .replaceAll(hole -> holes.get(hole.group()).text()),
                HOLE.matcher(spellings[spellings.length - 1])
                        .replaceAll(hole -> holes.get(hole.group()).standard()));
    }
}
