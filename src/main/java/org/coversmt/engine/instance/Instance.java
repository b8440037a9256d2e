package org.coversmt.engine.instance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.evidence.table.Prover;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.FlatForm;
import org.coversmt.system.table.MacroExpansion;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A system with at most so many rows of each sort, as formulas without quantifiers over them. Data and numbers stay as they are. */
final class Instance {
    /** The ways to take one step: a formula for each action, and a flag that implies it. */
    record Step(List<Term> formulas, List<Term> flags) {}

    final TableSystem system;
    final TermFactory terms;
    final Map<Sort, Integer> sizes;
    final Rows rows;
    final Cells cells;

    /** With those axioms of the database that are about data. */
    final Workspace workspace;

    Instance(Workspace given, TableSystem system, Map<Sort, Integer> sizes) {
        this.system = system;
        this.sizes = sizes;
        terms = given.terms();
        workspace = system.within(given);
        rows = new Rows(terms, sizes);
        cells = new Cells(terms, system, rows);
        rows.sorts().forEach(sort -> cells.constraints.add(terms.or(rows.flags(sort))));
        cells.constraints.addAll(Prover.assume(
                workspace,
                system.background().stream()
                        .map(fact -> at(new Moment(), fact, List.of())[0])
                        .toList()));
    }

    /** A formula at each choice of rows for some variables. */
    Term[] at(Moment moment, Term formula, List<Term> parameters) {
        return new Grounder(workspace, rows, cells, moment).at(formula, parameters);
    }

    /** A closed formula without any quantifier, in which new variables are existential. */
    Term at(Moment moment, Term formula) {
        Term ground = FlatForm.existential(workspace, at(moment, formula, List.of())[0], false);
        if (ground == null) {
            throw new GaveUp(
                    "incomplete; small instances do not take a table over numbers, or a universal quantifier over its indexes");
        }
        return ground;
    }

    /** The steps that leave a moment, for a state that satisfies the constraint. */
    Step step(Moment from) {
        Map<Symbol, Term> unchanged = new HashMap<>();
        Term allowed = at(from.next(), system.constraint());
        List<Term> formulas = new ArrayList<>();
        for (Action action : system.actions()) {
            List<Term> conjuncts = new ArrayList<>(List.of(at(from, action.formula()), allowed));
            system.nextOf().forEach((variable, next) -> {
                if (!action.changed().contains(variable)) {
                    conjuncts.add(unchanged.computeIfAbsent(variable, unused -> unchanged(from, variable)));
                }
            });
            formulas.add(terms.and(conjuncts));
        }
        return new Step(
                formulas,
                formulas.stream()
                        .map(formula -> terms.variable("action", Sort.BOOL))
                        .toList());
    }

    /** Cell by cell, whether or not its rows are there, which propagates better than a quantifier. */
    private Term unchanged(Moment from, Symbol variable) {
        if (!variable.domain().stream().allMatch(rows::lists)) {
            return at(from, MacroExpansion.agree(terms, system.next(variable), variable));
        }
        List<Term> equations = new ArrayList<>();
        for (int tuple = 0; tuple < cells.count(variable.domain()); tuple++) {
            Term[] before = cells.at(from, variable, tuple, new Term[0]);
            Term[] after = cells.at(from.next(), variable, tuple, new Term[0]);
            for (int place = 0; place < before.length; place++) {
                equations.add(terms.equal(after[place], before[place]));
            }
        }
        return terms.and(equations);
    }
}
