package org.coversmt.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A signature with axioms, which a test can write for the product and, instantiated, for the second solver. */
public final class Vocabulary {
    /** A constant, function or predicate. */
    public record Declaration(String name, List<String> domain, String range) {}

    /** A body that holds for every {@code x} of a sort. */
    public record Universal(String sort, Sexp body) {}

    private static final Sexp VARIABLE = Sexp.atom("x");

    private final List<String> sorts;
    private final Map<String, Declaration> declarations = new LinkedHashMap<>();
    private final List<Universal> universals = new ArrayList<>();
    private final Map<String, List<String>> enumerations = new LinkedHashMap<>();
    private boolean undef;

    /** Makes a vocabulary from declarations such as {@code "h U U U"}: a name, argument sorts, and the result sort. */
    public Vocabulary(List<String> sorts, String... signatures) {
        this.sorts = sorts;
        Arrays.stream(signatures).forEach(this::declare);
    }

    public Vocabulary withUndef() {
        undef = true;
        sorts.forEach(sort -> declare("undef." + sort + " " + sort));
        return this;
    }

    public Vocabulary withAxiom(String sort, Sexp body) {
        universals.add(new Universal(sort, body));
        return this;
    }

    /** Makes a sort an enumeration of constants that have been declared. */
    public Vocabulary withEnumeration(String sort, List<String> values) {
        enumerations.put(sort, values);
        return this;
    }

    public Collection<Declaration> declarations() {
        return declarations.values();
    }

    public boolean declares(String name) {
        return declarations.containsKey(name);
    }

    public String sortOf(Sexp term) {
        if (term.head().equals("ite")) {
            return sortOf(term.argument(1));
        }
        return declares(term.head()) ? declarations.get(term.head()).range() : "Bool";
    }

    /**
     * The declarations and axioms as the product takes them; undef is then written as {@link #forProduct(Sexp)} says.
     */
    public String forProduct() {
        StringBuilder script = new StringBuilder(undef ? "(set-option :undef true)" : "");
        for (String sort : sorts) {
            script.append(
                    enumerations.containsKey(sort)
                            ? "(declare-datatype " + sort + " ((" + String.join(") (", enumerations.get(sort)) + ")))"
                            : "(declare-sort " + sort + " 0)");
        }
        declarations().stream()
                .filter(symbol -> !symbol.name().startsWith("undef.")
                        && !enumerations.getOrDefault(symbol.range(), List.of()).contains(symbol.name()))
                .forEach(symbol -> script.append(command(symbol)));
        universals.forEach(axiom ->
                script.append("(assert (forall ((x " + axiom.sort() + ")) " + forProduct(axiom.body()) + "))"));
        return script.toString();
    }

    public String forProduct(Sexp term) {
        return term.toString().replaceAll("undef\\.(\\w+)", "(as undef $1)");
    }

    public String forSecondSolver() {
        return sorts.stream().map(sort -> "(declare-sort " + sort + " 0)").collect(Collectors.joining())
                + declarations().stream().map(Vocabulary::command).collect(Collectors.joining());
    }

    /** The uninterpreted applications in some formulas, inner ones first. */
    public List<Sexp> applications(List<Sexp> formulas) {
        return formulas.stream()
                .flatMap(Vocabulary::subterms)
                .filter(term -> declares(term.head()))
                .distinct()
                .toList();
    }

    /** The axioms at every term that the formulas and the instances reach, which is complete if it ends. */
    public List<Sexp> instances(List<Sexp> formulas) {
        Set<Sexp> instances = new LinkedHashSet<>();
        enumerations
                .values()
                .forEach(values -> instances.add(
                        Sexp.call("distinct", values.stream().map(Sexp::atom).toList())));
        // No sort is empty, so one constant of each sort that has axioms is always there.
        List<Sexp> roots = new ArrayList<>(formulas);
        universals.forEach(axiom -> roots.add(Sexp.atom(declarations().stream()
                .filter(symbol -> symbol.domain().isEmpty() && symbol.range().equals(axiom.sort()))
                .findFirst()
                .orElseThrow()
                .name())));
        for (int before = -1; before < instances.size(); ) {
            before = instances.size();
            applications(Stream.concat(roots.stream(), instances.stream()).toList())
                    .forEach(term -> instances.addAll(instancesAt(term)));
        }
        return new ArrayList<>(instances);
    }

    public boolean isSatisfiable(Sexp... formulas) {
        List<Sexp> all = new ArrayList<>(List.of(formulas));
        all.addAll(instances(all));
        return SecondSolver.isSatisfiable(forSecondSolver(), all);
    }

    public boolean implies(Sexp premise, Sexp conclusion) {
        return !isSatisfiable(premise, Sexp.call("not", conclusion));
    }

    private List<Sexp> instancesAt(Sexp term) {
        String sort = sortOf(term);
        List<Sexp> instances = new ArrayList<>();
        universals.stream()
                .filter(axiom -> axiom.sort().equals(sort))
                .forEach(axiom -> instances.add(axiom.body().replace(Map.of(VARIABLE, term))));
        if (enumerations.containsKey(sort)) {
            instances.add(Sexp.call(
                    "or",
                    enumerations.get(sort).stream()
                            .map(value -> Sexp.call("=", term, Sexp.atom(value)))
                            .toList()));
        }
        for (Declaration function : undef ? declarations() : List.<Declaration>of()) {
            if (function.domain().size() == 1
                    && !function.domain().contains("Bool")
                    && !function.range().equals("Bool")) {
                // Beside other axioms, undef is instantiated like them, on every term; alone, where the function is
                // applied.
                if (universals.isEmpty()
                        ? term.head().equals(function.name())
                        : function.domain().get(0).equals(sort)) {
                    Sexp argument = universals.isEmpty() ? term.argument(0) : term;
                    instances.add(Sexp.parse("(= (= %s undef.%s) (= (%s %s) undef.%s))"
                            .formatted(
                                    argument, function.domain().get(0), function.name(), argument, function.range())));
                }
            }
        }
        return instances;
    }

    private static Stream<Sexp> subterms(Sexp term) {
        return Stream.concat(term.arguments().stream().flatMap(Vocabulary::subterms), Stream.of(term));
    }

    private void declare(String signature) {
        List<String> words = List.of(signature.split(" "));
        declarations.put(
                words.get(0),
                new Declaration(words.get(0), words.subList(1, words.size() - 1), words.get(words.size() - 1)));
    }

    private static String command(Declaration symbol) {
        return "(declare-fun " + symbol.name() + " (" + String.join(" ", symbol.domain()) + ") " + symbol.range() + ")";
    }
}
