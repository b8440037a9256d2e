package org.coversmt.engine.simple;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.number.Vanishing;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.Place;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;

/**
 * A set of states that grows from nothing. It has a cell for each way in which its states have decided some splitters, and in each cell
 * the candidates and the linear equations (after Karr) that have held of all of them.
 */
final class Region {
    private static final int MOST_CELLS = 24;

    /**
     * What a region may say.
     *
     * @param candidates lists of formulas, in each of which a formula implies the later ones
     * @param numbers the terms that equations may relate
     * @param words the same for words, in groups of one sort
     */
    record Vocabulary(List<Term> splitters, List<List<Term>> candidates, List<Term> numbers, List<List<Term>> words) {}

    private static final class Cell {
        List<List<Term>> candidates = List.of();
        List<LinearForm> equations = List.of();
        List<WordSpace> spaces = List.of();
    }

    private final Workspace workspace;
    private final TermFactory terms;
    private final Budget budget;
    private final LinearTerms linear;
    private final Vocabulary vocabulary;
    private final Map<Term, Cell> cells = new LinkedHashMap<>();
    private final boolean hasProducts;
    private boolean isEverything;

    Region(Workspace workspace, Vocabulary vocabulary) {
        this.workspace = workspace;
        terms = workspace.terms();
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
        this.vocabulary = vocabulary;
        hasProducts =
                vocabulary.candidates().stream().anyMatch(chain -> chain.get(0).hasProducts());
    }

    boolean hasProducts() {
        return hasProducts;
    }

    boolean hasNumbers() {
        return !vocabulary.numbers().isEmpty();
    }

    Term formula() {
        List<Term> cases = new ArrayList<>();
        cells.forEach((condition, cell) -> {
            List<Term> conjuncts = new ArrayList<>(List.of(condition));
            cell.candidates.forEach(chain -> conjuncts.add(chain.get(0)));
            cell.equations.forEach(equation -> conjuncts.add(linear.isZero(equation)));
            cell.spaces.forEach(space -> conjuncts.add(space.formula(terms)));
            cases.add(terms.and(conjuncts));
        });
        return isEverything ? terms.bool(true) : terms.or(cases);
    }

    /** Grows to hold the state of a place in a model of some formulas. If this is stopped, the region is as it was. */
    void takeIn(Evaluator state, Place place, List<Term> reasons) {
        Term condition = terms.and(vocabulary.splitters().stream()
                .map(splitter -> terms.withSign(splitter, state.holds(place.at(splitter))))
                .toList());
        Cell old = cells.get(condition);
        List<List<Term>> candidates = old == null ? vocabulary.candidates() : old.candidates;
        List<LinearForm> equations = old == null
                ? Stream.concat(
                                vocabulary.numbers().stream().map(number -> LinearForm.of(number.id())),
                                Stream.of(LinearForm.constant(Rational.ONE)))
                        .toList()
                : old.equations;
        budget.spend(candidates.size() + equations.size());
        Cell cell = new Cell();
        cell.equations = equations.isEmpty()
                ? equations
                : through(
                        equations,
                        new Face(
                                workspace,
                                linear,
                                state,
                                Stream.concat(reasons.stream(), Stream.of(place.at(condition)))
                                        .toList()),
                        place);
        cell.candidates = candidates.stream()
                .map(chain -> chain.stream()
                        .dropWhile(candidate -> !state.holds(place.at(candidate)))
                        .toList())
                .filter(chain -> !chain.isEmpty())
                .toList();
        List<WordSpace> spaces =
                old == null ? vocabulary.words().stream().map(WordSpace::empty).toList() : old.spaces;
        cell.spaces = spaces.stream().map(space -> space.through(state, place)).toList();
        // A state with fractions can seem to be outside and yet satisfy everything. Giving some up is always right.
        boolean stuck = cell.equations.size() == equations.size()
                && cell.candidates.equals(candidates)
                && cell.spaces.equals(spaces);
        isEverything |= (stuck && equations.isEmpty()) || cells.size() > MOST_CELLS;
        cell.equations = stuck ? List.of() : cell.equations;
        cells.put(condition, cell);
    }

    /** The equations of the least affine space that also holds a face: the combinations that vanish on it. */
    private List<LinearForm> through(List<LinearForm> equations, Face face, Place place) {
        return Vanishing.combinations(
                equations.stream()
                        .sorted(Comparator.comparingInt(LinearForm::size))
                        .toList(),
                equation -> {
                    LinearForm.Builder there = new LinearForm.Builder().add(equation.constantPart());
                    for (int i = 0; i < equation.size(); i++) {
                        there.add(place.at(linear.leaf(equation, i)).id(), equation.coefficient(i));
                    }
                    return face.reduced(there.build());
                },
                budget);
    }
}
