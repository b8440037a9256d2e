package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.engine.StepCovers;
import org.coversmt.model.Evaluator;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.Tuples;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Describes the state of a model as a pattern: its rows, the value of each atom at them, and what a cover says of its data. */
final class Diagrams {
    private final Instance instance;
    private final TermFactory terms;
    private final Atoms atoms;
    private final StepSolver steps;

    Diagrams(StepSolver steps, Atoms atoms) {
        this.steps = steps;
        this.instance = steps.instance;
        this.terms = instance.terms;
        this.atoms = atoms;
    }

    /** The pattern of the last model. With a {@code reason} that holds in that, its data are any for which the reason can hold too. */
    Pattern of(@Nullable Supplier<Term> reason) {
        List<Sort> sorts = new ArrayList<>();
        IntVector placed = new IntVector();
        ListMap<Sort, Integer> rowsOf = new ListMap<>();
        for (Sort sort : instance.rows.sorts()) {
            int[] taken = steps.solver.taken(sort);
            for (int place = 0; place < taken.length; place++) {
                if (steps.solver.sat.isSet(taken[place])) {
                    rowsOf.add(sort, sorts.size());
                    sorts.add(sort);
                    placed.add(place);
                }
            }
        }
        int[] places = placed.toArray();
        List<Pattern.Literal> literals = new ArrayList<>();
        atoms.descriptive().forEach(atom -> describe(steps.now, atom, rowsOf, places, literals));
        for (Term literal : reason != null && atoms.hasData()
                ? projection(steps.solver.sat.model(), reason.get())
                : List.<Term>of()) {
            addLifted(
                    literal,
                    (sort, place) -> rowsOf.get(sort).stream()
                            .filter(row -> places[row] == place)
                            .findFirst()
                            .orElse(-1),
                    literals);
        }
        literals.sort(Comparator.comparingInt(Diagrams::dislike));
        if (!literals.isEmpty() && literals.get(0).atom().origin() == Atom.Origin.PROPERTY) {
            // What else holds of a bad state does not matter.
            return new Pattern(List.of(), literals.subList(0, 1), Set.of());
        }
        return new Pattern(sorts, literals, Set.of());
    }

    /** That something has happened says more than that it has not; but "not in this phase" holds of more states than "in that one". */
    private static int dislike(Pattern.Literal literal) {
        Term formula = literal.atom().formula();
        boolean ofPhase = formula.isEquation() && formula.arg(0).sort().isEnumeration();
        return 2 * literal.atom().origin().ordinal() + (literal.positive() == ofPhase ? 1 : 0);
    }

    private void describe(
            View now, Atom atom, ListMap<Sort, Integer> rowsOf, int[] places, List<Pattern.Literal> into) {
        List<List<Integer>> choices = atom.parameters().stream()
                .map(parameter -> rowsOf.get(parameter.sort()))
                .toList();
        Tuples tuples = new Tuples(choices.stream().mapToInt(List::size).toArray());
        for (boolean more = true; more; more = tuples.advance(true)) {
            if (tuples.isComplete()) {
                instance.workspace.budget().spend(1);
                Pattern.Literal literal = new Pattern.Literal(
                        atom,
                        IntStream.range(0, choices.size())
                                .mapToObj(i -> choices.get(i).get(tuples.choices()[i]))
                                .toList(),
                        true);
                boolean holds = now.holds(atom, literal.index(instance.rows, places));
                if (!now.formulaOf(literal, places).isValue() && !(holds && atom.origin() == Atom.Origin.PROPERTY)) {
                    into.add(new Pattern.Literal(atom, literal.rows(), holds));
                }
            }
        }
    }

    /** Literals over the data of the state and the database. The atoms have described all else, so that gets its value in the model. */
    private List<Term> projection(Evaluator model, Term formula) {
        Map<Term, Term> values = new HashMap<>();
        List<Symbol> kept = new ArrayList<>();
        List<Symbol> chosen = new ArrayList<>();
        for (Symbol symbol : Subterms.symbols(List.of(formula))) {
            Cells.Origin origin = instance.cells.originOf(symbol);
            if (symbol.isFree() && symbol.arity() == 0 && symbol.range().isListed()) {
                values.put(terms.constant(symbol), model.valueTerm(terms, terms.constant(symbol)));
            } else if (symbol.isFree()) {
                boolean stays = origin != null
                        && (instance.cells.isOfDatabase(origin)
                                || (origin.moment() == steps.moment
                                        && instance.system.nextOf().containsKey(origin.table())));
                (stays ? kept : chosen).add(symbol);
            }
        }
        List<Term> literals = new ArrayList<>();
        for (Term literal : new StepCovers(instance.workspace, kept, Elimination.ofExactly(chosen))
                .projection(model, List.of(new Substitution(terms, values).rewrite(formula)))) {
            literals.addAll(
                    literal.isEquation() && literal.isComparison()
                            ? List.of(
                                    terms.arithmetic().lessEqual(literal.arg(0), literal.arg(1)),
                                    terms.arithmetic().lessEqual(literal.arg(1), literal.arg(0)))
                            : List.of(literal));
        }
        return literals;
    }

    /** Says a literal over cells of the rows at their places, unless one of those is not taken. */
    private void addLifted(Term literal, ToIntBiFunction<Sort, Integer> rowAt, List<Pattern.Literal> into) {
        Map<Integer, Term> parameters = new LinkedHashMap<>();
        Term lifted = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return null;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                Cells.Origin origin = term.isApplication() ? instance.cells.originOf(term.symbol()) : null;
                return origin == null
                        ? super.rebuild(term, args)
                        : instance.cells.lifted(origin, args, (sort, place) -> {
                            int row = rowAt.applyAsInt(sort, place);
                            return row < 0
                                    ? parameters.merge(row, terms.variable("absent", sort), (old, other) -> other)
                                    : parameters.computeIfAbsent(
                                            row, unused -> atoms.parameter(parameters.size(), sort));
                        });
            }
        }.rewrite(literal);
        Set<Symbol> known = new HashSet<>(atoms.readable());
        parameters.values().forEach(parameter -> known.add(parameter.symbol()));
        if (!parameters.containsKey(-1)
                && !lifted.isValue()
                && Subterms.symbols(List.of(lifted)).stream()
                        .allMatch(symbol -> !symbol.isFree() || known.contains(symbol))) {
            Pattern.Literal general = new Pattern.Literal(
                    atoms.add(Atom.Origin.COVER, lifted.atom(), List.copyOf(parameters.values())),
                    List.copyOf(parameters.keySet()),
                    !lifted.isNegation());
            if (general.atom().origin() == Atom.Origin.COVER) {
                into.add(general);
            }
        }
    }
}
