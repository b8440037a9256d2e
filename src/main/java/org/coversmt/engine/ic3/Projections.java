package org.coversmt.engine.ic3;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.engine.StepCovers;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.system.RuleSet;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;

/** The cubes that IC3 takes from models of rules. */
final class Projections {
    private final Workspace workspace;
    private final TermFactory terms;
    private final LinearTerms linear;
    private final RuleSet rules;
    private final Facts facts;
    private final Map<List<Object>, StepCovers> covers = new HashMap<>();

    Projections(Workspace workspace, RuleSet rules, Facts facts) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.rules = rules;
        this.facts = facts;
        linear = new LinearTerms(terms, workspace.budget());
    }

    /** A cube over the parameters of one place of a rule that has the model's state, and in all of which the rule and some conditions can be met. */
    List<Term> onto(Place place, Rule rule, Evaluator model, List<Term> conditions) {
        List<Term> formulas = new ArrayList<>(List.of(rule.formula()));
        formulas.addAll(conditions);
        List<Term> literals = covers.computeIfAbsent(List.of(rule, place), absent -> covers(rule, place))
                .projection(model, formulas);
        return asBounds(literals, model, place);
    }

    private StepCovers covers(Rule rule, Place kept) {
        Set<Symbol> others = rule.symbols();
        rule.premises().forEach(premise -> others.addAll(facts.locals(premise)));
        kept.symbols().forEach(others::remove);
        return new StepCovers(
                workspace,
                Stream.concat(kept.symbols().stream(), rules.database().stream())
                        .toList(),
                Elimination.ofExactly(others));
    }

    /** The literals with each comparison of numbers as bounds in normal form, on the side that a model takes. */
    private List<Term> asBounds(List<Term> literals, Evaluator model, Place place) {
        Set<Term> cube = new LinkedHashSet<>();
        for (Term given : Remainders.fixed(terms, linear, model, literals)) {
            Term literal = place.from(given);
            Term atom = literal.atom();
            if (!atom.isComparison() || LinearAtom.isCongruence(atom)) {
                cube.add(literal);
                continue;
            }
            LinearForm form = linear.difference(atom);
            if (!atom.isEquation()) {
                cube.add(linear.atMostZero(
                        literal == atom ? form : form.negate(), (atom.kind() == Kind.LESS) == (literal == atom)));
            } else if (literal == atom) {
                cube.addAll(List.of(linear.atMostZero(form, false), linear.atMostZero(form.negate(), false)));
            } else {
                cube.add(linear.atMostZero(
                        model.number(place.at(atom.arg(0))).compareTo(model.number(place.at(atom.arg(1)))) < 0
                                ? form
                                : form.negate(),
                        true));
            }
        }
        cube.remove(terms.bool(true));
        return new ArrayList<>(cube);
    }
}
