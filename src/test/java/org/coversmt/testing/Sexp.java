package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An s-expression for tests. It shares no code with the product, so it can judge the product's output. */
public record Sexp(String atom, List<Sexp> items) {
    public static final Sexp TRUE = atom("true");
    public static final Sexp FALSE = atom("false");

    private static final Pattern TOKEN =
            Pattern.compile(";[^\\n]*+|(?:\"[^\"]*+\")++|\\|[^|]*+\\||[()]|[^\\s()\";|]++");

    public static Sexp atom(String text) {
        return new Sexp(text, List.of());
    }

    public static Sexp call(String head, List<Sexp> arguments) {
        return new Sexp(
                null, Stream.concat(Stream.of(atom(head)), arguments.stream()).toList());
    }

    public static Sexp call(String head, Sexp... arguments) {
        return call(head, List.of(arguments));
    }

    public static Sexp parse(String text) {
        List<Sexp> all = parseAll(text);
        assertEquals(1, all.size(), text);
        return all.get(0);
    }

    public static List<Sexp> parseAll(String text) {
        Deque<List<Sexp>> open = new ArrayDeque<>();
        open.push(new ArrayList<>());
        for (Matcher matcher = TOKEN.matcher(text); matcher.find(); ) {
            String token = matcher.group();
            if (token.equals("(")) {
                open.push(new ArrayList<>());
            } else if (token.equals(")")) {
                List<Sexp> done = open.pop();
                open.element().add(new Sexp(null, done));
            } else if (!token.startsWith(";")) {
                open.element().add(atom(token));
            }
        }
        assertEquals(1, open.size(), () -> "unbalanced: " + text);
        return open.pop();
    }

    public boolean isAtom() {
        return atom != null;
    }

    /** The atom itself, or the first item of a list. */
    public String head() {
        return isAtom() ? atom : items.isEmpty() ? "" : items.get(0).toString();
    }

    public List<Sexp> arguments() {
        return items.isEmpty() ? items : items.subList(1, items.size());
    }

    public Sexp argument(int position) {
        return items.get(position + 1);
    }

    public boolean isError() {
        return !isAtom() && head().equals("error");
    }

    /** This expression and all within it, inner ones first. */
    public Stream<Sexp> parts() {
        return Stream.concat(items.stream().flatMap(Sexp::parts), Stream.of(this));
    }

    public Set<String> atoms() {
        return parts().filter(Sexp::isAtom).map(Sexp::atom).collect(Collectors.toCollection(TreeSet::new));
    }

    public Sexp replace(Map<Sexp, Sexp> images) {
        if (images.containsKey(this)) {
            return images.get(this);
        }
        return isAtom()
                ? this
                : new Sexp(
                        null, items.stream().map(item -> item.replace(images)).toList());
    }

    /** Replaces each {@code (as undef S)} by a constant {@code undef.S}, which any solver can have. */
    public Sexp withPlainUndef() {
        if (!isAtom() && head().equals("as") && argument(0).head().equals("undef")) {
            return atom("undef." + argument(1));
        }
        return isAtom()
                ? this
                : new Sexp(null, items.stream().map(Sexp::withPlainUndef).toList());
    }

    /** Expands the lets at the top, which is where the product puts them. */
    public Sexp withoutLets() {
        if (isAtom() || !head().equals("let")) {
            return this;
        }
        Map<Sexp, Sexp> images = new HashMap<>();
        argument(0)
                .items()
                .forEach(binding ->
                        images.put(binding.items().get(0), binding.items().get(1)));
        return argument(1).withoutLets().replace(images);
    }

    @Override
    public String toString() {
        return isAtom() ? atom : items.stream().map(Sexp::toString).collect(Collectors.joining(" ", "(", ")"));
    }
}
