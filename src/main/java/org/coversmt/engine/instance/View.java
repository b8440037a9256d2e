package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.coversmt.sat.Literals;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/** The atoms in one state of an instance, as literals of one solver. */
final class View {
    private final Instance instance;
    private final InstanceSolver solver;
    private final Moment moment;

    // By atom, and then by the places of its rows.
    private final List<Term[]> formulas = new ArrayList<>();
    private final List<int[]> lits = new ArrayList<>();

    View(Instance instance, InstanceSolver solver, Moment moment, Atoms atoms) {
        this.instance = instance;
        this.solver = solver;
        this.moment = moment;
        atoms.descriptive().forEach(this::encode);
    }

    /** Makes the literals of an atom. That ends the model of the last check. */
    void encode(Atom atom) {
        while (lits.size() <= atom.number()) {
            formulas.add(new Term[0]);
            lits.add(new int[0]);
        }
        if (lits.get(atom.number()).length == 0) {
            Term[] ground = instance.at(
                    moment, instance.system.vocabulary().expanded(instance.terms, atom.formula()), atom.parameters());
            formulas.set(atom.number(), ground);
            lits.set(
                    atom.number(), Stream.of(ground).mapToInt(solver::literalOf).toArray());
        }
    }

    /** The literals of an atom, by the places of its rows. */
    int[] literalsOf(Atom atom) {
        return lits.get(atom.number());
    }

    /** Whether an instance of an atom is true in the last model. */
    boolean holds(Atom atom, int index) {
        Term formula = formulas.get(atom.number())[index];
        return formula.hasNumbers()
                ? solver.sat.model().holds(formula)
                : solver.sat.isSet(lits.get(atom.number())[index]);
    }

    boolean isTaken(Sort sort, int place) {
        return solver.sat.isSet(solver.taken(sort)[place]);
    }

    int literalOf(Pattern.Literal literal, int[] places) {
        return Literals.withSign(
                lits.get(literal.atom().number())[literal.index(instance.rows, places)], literal.positive());
    }

    Term formulaOf(Pattern.Literal literal, int[] places) {
        return instance.terms.withSign(
                formulas.get(literal.atom().number())[literal.index(instance.rows, places)], literal.positive());
    }

    /** Whether the last check set all the literals of a pattern at some places. */
    boolean has(Pattern pattern, int[] places) {
        for (int row = 0; row < places.length; row++) {
            if (!isTaken(pattern.sorts().get(row), places[row])) {
                return false;
            }
        }
        for (int i = 0; i < pattern.literals().size(); i++) {
            if (!solver.sat.isSet(literalOf(pattern.literals().get(i), places))) {
                return false;
            }
        }
        return true;
    }

    /** Adds the literals that say that a pattern is at some places: one for each row, and then one for each of its literals. */
    void addLiterals(Pattern pattern, int[] places, IntVector into) {
        for (int row = 0; row < places.length; row++) {
            into.add(solver.taken(pattern.sorts().get(row))[places[row]]);
        }
        for (int i = 0; i < pattern.literals().size(); i++) {
            into.add(literalOf(pattern.literals().get(i), places));
        }
    }

    /** Makes a literal imply that a pattern is not at some places. */
    void exclude(Pattern pattern, int[] places, int condition) {
        IntVector clause = new IntVector();
        clause.add(condition);
        addLiterals(pattern, places, clause);
        instance.workspace.budget().spend(clause.size());
        for (int i = 0; i < clause.size(); i++) {
            clause.set(i, Literals.negate(clause.get(i)));
        }
        solver.sat.addClause(clause);
    }
}
