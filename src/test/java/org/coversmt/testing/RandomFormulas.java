package org.coversmt.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws well-sorted formulas. Terms are reused often, so that the literals of a formula have to do with each other. */
public final class RandomFormulas {
    private final Random random;
    private final List<Vocabulary.Declaration> symbols;
    private final boolean branching;
    private final Map<String, List<Sexp>> drawn = new HashMap<>();

    /** Uses the named symbols, each as often as it is named. With {@code branching}, terms may hold {@code ite}. */
    public RandomFormulas(Random random, Vocabulary vocabulary, String names, boolean branching) {
        this.random = random;
        this.branching = branching;
        symbols = Arrays.stream(names.split(" "))
                .map(name -> vocabulary.declarations().stream()
                        .filter(symbol -> symbol.name().equals(name))
                        .findFirst()
                        .orElseThrow())
                .toList();
    }

    public Sexp term(String sort, int depth) {
        List<Sexp> earlier = drawn.computeIfAbsent(sort, unused -> new ArrayList<>());
        if (!earlier.isEmpty() && random.nextInt(6) == 0) {
            return Scripts.pick(random, earlier);
        }
        if (branching && depth > 0 && random.nextInt(10) == 0) {
            return Sexp.call("ite", atom(0), term(sort, depth - 1), term(sort, 0));
        }
        List<Vocabulary.Declaration> ofSort =
                symbols.stream().filter(symbol -> symbol.range().equals(sort)).toList();
        List<Vocabulary.Declaration> fitting = ofSort.stream()
                .filter(symbol -> symbol.domain().isEmpty() == (depth <= 0))
                .toList();
        Sexp term = apply(Scripts.pick(random, fitting.isEmpty() ? ofSort : fitting), depth);
        earlier.add(term);
        return term;
    }

    public Sexp literal(int depth) {
        Sexp atom = atom(depth);
        return random.nextInt(atom.head().equals("=") ? 4 : 2) == 0
                        && !atom.head().equals("distinct")
                ? Sexp.call("not", atom)
                : atom;
    }

    public Sexp conjunction(int literals) {
        return Sexp.call("and", several(literals, () -> literal(random.nextInt(5) == 0 ? 2 : 1)));
    }

    public Sexp formula(int depth) {
        if (depth <= 0) {
            return literal(random.nextInt(2));
        }
        String connective =
                Scripts.pick(random, List.of("and", "and", "or", "or", "or", "=>", "=>", "=", "xor", "ite", "not"));
        int operands =
                switch (connective) {
                    case "not" -> 1;
                    case "ite" -> 3;
                    default -> 2 + random.nextInt(5) / 4;
                };
        return Sexp.call(connective, several(operands, () -> formula(depth - 1 - random.nextInt(2))));
    }

    public static List<Sexp> several(int count, Supplier<Sexp> draw) {
        return Stream.generate(draw).limit(count).toList();
    }

    private Sexp atom(int depth) {
        Vocabulary.Declaration symbol = Scripts.pick(random, symbols);
        if (symbol.range().equals("Bool")) {
            return apply(symbol, depth);
        }
        if (random.nextInt(12) == 0) {
            return Sexp.call("distinct", term(symbol.range(), depth), term(symbol.range(), 0), term(symbol.range(), 0));
        }
        return Sexp.call("=", term(symbol.range(), depth), term(symbol.range(), random.nextInt(4) == 0 ? depth : 0));
    }

    private Sexp apply(Vocabulary.Declaration symbol, int depth) {
        List<Sexp> arguments = symbol.domain().stream()
                .map(sort -> sort.equals("Bool") ? literal(0) : term(sort, depth - 1 - random.nextInt(2)))
                .toList();
        return arguments.isEmpty() ? Sexp.atom(symbol.name()) : Sexp.call(symbol.name(), arguments);
    }
}
