package org.coversmt.cover;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.coversmt.testing.CoverAssertions;
import org.coversmt.testing.RandomFormulas;
import org.coversmt.testing.ReferenceCover;
import org.coversmt.testing.Scripts;
import org.coversmt.testing.Sexp;
import org.coversmt.testing.Vocabulary;

class CoverPropertyTest {
    private static final Set<String> BOUND = Set.of("e", "d", "q");

    private static Vocabulary vocabulary() {
        return new Vocabulary(
                List.of("U", "V"),
                "a U",
                "b U",
                "c U",
                "e U",
                "d U",
                "v V",
                "p Bool",
                "r Bool",
                "q Bool",
                "f U U",
                "g U U",
                "k U V",
                "h U U U",
                "m Bool U U",
                "P U Bool",
                "R U U Bool",
                "T U U U Bool");
    }

    /** Small formulas take the cheap routes, so each is also put through all the others. */
    private static void assertExactCover(Vocabulary vocabulary, Sexp formula) {
        String script = vocabulary.forProduct() + "(get-cover (exists ((e U) (d U) (q Bool)) "
                + vocabulary.forProduct(formula) + "))";
        CoverAssertions.assertExactByEveryMethod(vocabulary, formula, BOUND, script);
    }

    private static Vocabulary sometimesWithUndef(Random random) {
        return random.nextBoolean() ? vocabulary().withUndef() : vocabulary();
    }

    /** Entries at one variable, some of whose values are arguments again: what makes the calculus do real work. */
    private static Sexp entries(Random random, int count, boolean withUndef) {
        List<String> kept = withUndef ? List.of("a", "b", "c", "undef.U") : List.of("a", "b", "c");
        Supplier<String> entry = () -> "(h e " + Scripts.pick(random, kept) + ")";
        List<String> shapes = List.of(
                "(= %s %3$s)",
                "(= %s %3$s)",
                "(= %s d)",
                "(= (f %s) %3$s)",
                "(= (h %s %s) %3$s)",
                "(not (= %s %s))",
                "(P %s)",
                "(not (P %s))",
                "(= (f d) %3$s)",
                "(= (g e) %3$s)",
                "(not (= d %3$s))",
                "(= (g %s) e)",
                "(distinct %s %s %s)");
        return Sexp.call(
                "and",
                RandomFormulas.several(
                        count,
                        () -> Sexp.parse(Scripts.pick(random, shapes)
                                .formatted(entry.get(), entry.get(), Scripts.pick(random, kept)))));
    }

    @Property(tries = 200, seed = "12")
    void unaryFunctionsAndRelations(@ForAll long seed) {
        assertExactCover(
                vocabulary(),
                new RandomFormulas(new Random(seed), vocabulary(), "a b c e e d d f f g R R T", false).conjunction(4));
    }

    @Property(tries = 200, seed = "13")
    void unaryFunctionsUnderUndef(@ForAll long seed) {
        Vocabulary vocabulary = vocabulary().withUndef();
        assertExactCover(
                vocabulary,
                new RandomFormulas(new Random(seed), vocabulary, "a b undef.U v undef.V e e e d d f f g k P", false)
                        .conjunction(4));
    }

    @Property(tries = 400, seed = "14")
    void conditionalDefinitions(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        assertExactCover(vocabulary, entries(random, 3 + random.nextInt(3), vocabulary.declares("undef.U")));
    }

    @Property(tries = 200, seed = "15")
    void literalsUnderKeptConditions(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        RandomFormulas open = new RandomFormulas(random, vocabulary, "a b e e e d f h P q", false);
        List<String> shapes =
                List.of("%s", "(=> p %s)", "(or p %s)", "(=> (= a b) %s)", "(=> (and r (not (= a c))) %s)", "(= r %s)");
        assertExactCover(
                vocabulary,
                Sexp.call(
                        "and",
                        RandomFormulas.several(
                                4,
                                () -> Sexp.parse(
                                        Scripts.pick(random, shapes).formatted(open.literal(random.nextInt(2)))))));
    }

    @Property(tries = 300, seed = "16")
    void anyBooleanStructure(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, "a b e e d p q f h m P", true);
        assertExactCover(
                vocabulary, Sexp.call("and", RandomFormulas.several(3, () -> formulas.formula(random.nextInt(3)))));
    }

    @Property(tries = 300, seed = "17")
    void functionsAndPredicatesCanBeEliminated(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, "a b c e f f g h P", false);
        Sexp formula = random.nextBoolean()
                ? formulas.conjunction(4)
                : Sexp.call("and", formulas.formula(1), formulas.conjunction(2));
        Set<String> eliminated = new TreeSet<>(
                List.of("e", Scripts.pick(random, List.of("f", "h", "P")), Scripts.pick(random, List.of("f", "g"))));
        List<String> kept = Stream.of("a", "b", "c", "f", "g", "h", "P")
                .filter(name -> !eliminated.contains(name))
                .toList();
        String request = random.nextBoolean()
                ? ":eliminate (" + String.join(" ", eliminated)
                : ":keep (" + String.join(" ", kept);
        CoverAssertions.assertExactByEveryMethod(
                vocabulary,
                formula,
                eliminated,
                vocabulary.forProduct() + "(assert " + formula + ")(get-cover " + request + "))");
    }

    @Property(tries = 200, seed = "18")
    void alternatingQuantifiersAreEliminatedInnermostFirst(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = vocabulary();
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, "a b e d d f R", false);
        Sexp matrix = random.nextBoolean() ? formulas.conjunction(3) : formulas.formula(2);
        Sexp premise = new RandomFormulas(random, vocabulary, "a b e e f R", false).conjunction(2);
        String script = vocabulary.forProduct() + "(get-completion-qe (forall ((e U)) (=> " + premise
                + " (exists ((d U)) " + matrix + "))))";
        Sexp answer = Scripts.answer(script).withoutLets();
        Optional<Sexp> negation = ReferenceCover.of(vocabulary, matrix, Set.of("d"))
                .filter(inner -> inner.arguments().size() < 20)
                .flatMap(inner ->
                        ReferenceCover.of(vocabulary, Sexp.call("and", premise, Sexp.call("not", inner)), Set.of("e")));
        negation.ifPresent(
                reference -> assertFalse(vocabulary.isSatisfiable(Sexp.call("=", answer, reference)), script + answer));
        CoverAssertions.requireMostlyTelling(negation.isPresent() && !answer.isAtom());
    }

    private static List<Sexp> threeInconsistentParts(Random random, Vocabulary vocabulary) {
        List<RandomFormulas> sources = Stream.of("a b e e g f P", "a b d c f P", "b c f h P")
                .map(names -> new RandomFormulas(random, vocabulary, names, false))
                .toList();
        List<Sexp> parts = List.of(Sexp.TRUE);
        while (vocabulary.isSatisfiable(parts.toArray(new Sexp[0]))) {
            parts = sources.stream()
                    .map(source -> Sexp.call("and", source.conjunction(2), source.formula(1)))
                    .toList();
        }
        return parts;
    }

    @Property(tries = 150, seed = "19")
    void interpolantsAreTheStrongest(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        List<Sexp> parts = threeInconsistentParts(random, vocabulary);
        boolean tree = random.nextBoolean();
        String script = "(set-option :produce-interpolants true)" + vocabulary.forProduct()
                + "(assert (! %s :named A))(assert (! %s :named B))(assert (! %s :named C))(check-sat)"
                        .formatted(parts.toArray())
                + (tree ? "(get-interpolants A (B) C)" : "(get-interpolants A B C)");
        List<Sexp> interpolants = Scripts.responses(script).get(1).items();
        assertEquals(2, interpolants.size(), script);
        for (int cut = 1; cut <= 2; cut++) {
            int first = tree ? cut - 1 : 0;
            Sexp prefix = Sexp.call(
                    "and",
                    parts.subList(first, cut).stream()
                            .flatMap(part -> part.arguments().stream())
                            .toList());
            Sexp rest = Sexp.call("and", parts.get(first > 0 ? 0 : cut), parts.get(2));
            Set<String> local = new TreeSet<>(prefix.atoms());
            local.removeIf(name -> !vocabulary.declares(name) || rest.atoms().contains(name));
            CoverAssertions.assertExact(vocabulary, prefix, local, interpolants.get(cut - 1), script);
            assertFalse(
                    vocabulary.isSatisfiable(
                            interpolants.get(cut - 1).withoutLets().withPlainUndef(), rest),
                    script);
        }
        Sexp ofFirst = tree ? interpolants.get(0).withoutLets().withPlainUndef() : Sexp.TRUE;
        assertFalse(
                vocabulary.isSatisfiable(
                        ofFirst, interpolants.get(1).withoutLets().withPlainUndef(), parts.get(2)),
                script);
    }

    @Property(tries = 200, seed = "31")
    void projectionsHoldInTheModelAndAddUpToTheCover(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        RandomFormulas formulas = new RandomFormulas(random, vocabulary, "a b e e d p q f h m P", true);
        Sexp formula = Sexp.call("and", RandomFormulas.several(3, () -> formulas.formula(random.nextInt(2))));
        Sexp union = CoverAssertions.unionOfProjections(
                        vocabulary.forProduct() + "(assert " + vocabulary.forProduct(formula) + ")", "e d q")
                .withPlainUndef();
        assertTrue(Collections.disjoint(union.atoms(), BOUND), union::toString);
        assertTrue(vocabulary.implies(formula, union), union::toString);
        Optional<Sexp> reference = ReferenceCover.of(vocabulary, formula, BOUND);
        reference.ifPresent(exact -> assertTrue(vocabulary.implies(union, exact), formula + " " + union));
        CoverAssertions.requireMostlyTelling(
                reference.isPresent() && union.arguments().size() > 2);
    }

    @Property(tries = 200, seed = "32")
    void interpolantsOfOtherStrengthsAreInductive(@ForAll long seed) {
        Random random = new Random(seed);
        Vocabulary vocabulary = sometimesWithUndef(random);
        List<Sexp> parts = threeInconsistentParts(random, vocabulary);
        boolean weakest = random.nextBoolean();
        boolean tree = random.nextInt(3) == 0;
        String script = "(set-option :produce-interpolants true)(set-option :interpolant-strength "
                + (weakest ? "weakest)" : "any)") + vocabulary.forProduct()
                + "(assert (! %s :named A))(assert (! %s :named B))(assert (! %s :named C))(check-sat)"
                        .formatted(parts.toArray())
                + (tree ? "(get-interpolants A (B) C)" : "(get-interpolants A B C)");
        List<Sexp> found = Scripts.responses(script).get(1).items().stream()
                .map(each -> each.withoutLets().withPlainUndef())
                .toList();
        assertTrue(vocabulary.implies(parts.get(0), found.get(0)), script);
        assertTrue(
                vocabulary.implies(Sexp.call("and", tree ? Sexp.TRUE : found.get(0), parts.get(1)), found.get(1)),
                script);
        assertFalse(vocabulary.isSatisfiable(tree ? found.get(0) : Sexp.TRUE, found.get(1), parts.get(2)), script);
        Sexp rest = Sexp.call("and", parts.get(1), parts.get(2));
        Set<String> unshared = new TreeSet<>(Set.of("a", "b", "c", "d", "e", "f", "g", "h", "P"));
        unshared.removeIf(Set.copyOf(
                parts.get(0).atoms().stream().filter(rest.atoms()::contains).toList())::contains);
        assertTrue(Collections.disjoint(found.get(0).atoms(), unshared), script);
        if (weakest) {
            ReferenceCover.of(vocabulary, rest, unshared)
                    .ifPresent(cover ->
                            assertFalse(vocabulary.isSatisfiable(Sexp.call("=", cover, found.get(0))), script));
        }
    }
}
