package org.coversmt.optimize;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.coversmt.arith.LinearProgram;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * A convex set of models around one model: the literals that make the formulas true keep their values, quotients their
 * definitions, and function entries that coincide go on doing so. Other entries and disequations can be violated only at
 * finitely many points of a line through the model, so the region's supremum is one that real models come near.
 */
final class Region {
    private final Workspace workspace;
    private final TermFactory terms;
    private final LinearTerms linear;
    private final Evaluator model;
    private final List<LinearForm> atMostZero = new ArrayList<>();
    private final List<LinearForm> zero = new ArrayList<>();
    private final List<Term> integers = new ArrayList<>();

    /** There must be no general axiom. */
    Region(Workspace workspace, List<Term> formulas, Model center) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.linear = new LinearTerms(terms, workspace.budget());
        model = new Evaluator(center);
        List<Term> all = new ArrayList<>(formulas);
        all.addAll(instancesAtEveryElement(center));
        List<Term> literals = Implicant.literals(terms, model, all);
        for (Term literal : literals) {
            LinearAtom bound = LinearAtom.ofBound(linear, literal);
            if (bound != null) {
                atMostZero.add(bound.form());
            } else if (literal.isComparison()) {
                zero.add(linear.difference(literal));
            }
        }
        Map<List<Object>, Term> entries = new HashMap<>();
        boolean structured = literals.stream().anyMatch(Term::hasStructure);
        for (Term term : Subterms.of(literals).keys()) {
            workspace.budget().spend(1);
            if (term.isQuotient()) {
                define(term);
            } else if (term.is(WordOperator.TO_NAT) || term.is(WordOperator.FROM_INT)) {
                keepWord(term);
            } else if (term.isApplication() && term.arity() > 0 && structured) {
                // Arrays and datatypes relate entries of different functions, so all numbers that coincide go on doing
                // so.
                Stream.concat(term.args().stream(), Stream.of(term))
                        .filter(number -> number.sort().isNumeric())
                        .forEach(number -> zero.add(linear.formOf(number)
                                .minus(linear.formOf(entries.computeIfAbsent(
                                        List.of(number.sort(), model.value(number)), unused -> number)))));
            } else if (term.isApplication() && term.arity() > 0) {
                tie(
                        term,
                        entries.computeIfAbsent(
                                List.of(
                                        term.symbol(),
                                        term.args().stream().map(model::value).toList()),
                                unused -> term));
            }
            if (term.sort() == Sort.INT && !LinearTerms.isLinearOperator(term)) {
                integers.add(term);
            }
        }
    }

    /** The region keeps the elements of the model, so the axioms bind at each, also at those that only a field or an array holds. */
    private List<Term> instancesAtEveryElement(Model center) {
        Axioms axioms = workspace.axioms();
        if (!axioms.general().isEmpty()) {
            throw new IllegalStateException("a region cannot hold a general axiom");
        }
        List<Term> instances = new ArrayList<>();
        for (Sort sort : axioms.constrainedSorts()) {
            List<ElementAxiom> bearing = axioms.elementAxioms(sort).stream()
                    .filter(OneVariableAxiom.class::isInstance)
                    .toList();
            for (int element = 0; !bearing.isEmpty() && element < center.size(sort); element++) {
                Term name = sort.isListed() ? terms.finiteValues(sort).get(element) : terms.variable("element", sort);
                if (!sort.isListed()) {
                    model.bind(name, element);
                }
                workspace.budget().spend(bearing.size());
                bearing.forEach(axiom -> instances.add(axiom.instance(terms, name)));
            }
        }
        return instances;
    }

    private void define(Term term) {
        Rational divisor =
                term.kind() == Kind.TO_INT ? Rational.ONE : term.arg(1).number();
        Term quotient = term.kind() == Kind.MOD ? terms.arithmetic().div(term.arg(0), divisor) : term;
        LinearForm remainder = linear.formOf(term.arg(0)).plus(linear.formOf(quotient), divisor.negate());
        atMostZero.add(remainder.negate());
        atMostZero.add(remainder.plus(divisor.abs().negate()));
        if (term.kind() == Kind.MOD) {
            zero.add(remainder.minus(linear.formOf(term)));
            integers.add(quotient);
        }
    }

    /** The words of a region are those of its model. */
    private void keepWord(Term conversion) {
        Term number = conversion.sort().isWord()
                ? terms.arithmetic().mod(conversion.arg(0), Words.count(conversion.width()))
                : conversion;
        if (number.isQuotient()) {
            define(number);
            integers.add(number);
        }
        zero.add(linear.formOf(number).plus(model.number(number).negate()));
    }

    private void tie(Term entry, Term twin) {
        for (int i = 0; i <= entry.arity() && entry != twin; i++) {
            Term own = i < entry.arity() ? entry.arg(i) : entry;
            if (own.sort().isNumeric()) {
                zero.add(linear.formOf(own).minus(linear.formOf(i < entry.arity() ? twin.arg(i) : twin)));
            }
        }
    }

    /**
     * The supremum of a constant, or unless {@code upward} of its negation, if integers could be fractions; null if there is
     * none. A ray of a rational polyhedron that starts at integers meets integers again and again, so there is none then.
     */
    @Nullable
    Rational relaxed(Term constant, boolean upward) {
        return program().maximum(constant.id(), upward, this::valueOf);
    }

    /** The same while the integers stay as they are, given what it is otherwise. */
    Rational supremum(Term constant, boolean upward, Rational relaxed) {
        if (integers.isEmpty()) {
            return relaxed;
        }
        if (constant.sort() == Sort.INT) {
            return upward ? model.number(constant) : model.number(constant).negate();
        }
        LinearProgram fixed = program();
        integers.forEach(integer ->
                fixed.require(linear.formOf(integer).plus(model.number(integer).negate()), true));
        return Objects.requireNonNull(fixed.maximum(constant.id(), upward, this::valueOf));
    }

    private Rational valueOf(int leaf) {
        return model.number(terms.withId(leaf));
    }

    private LinearProgram program() {
        LinearProgram program = new LinearProgram(workspace.budget(), workspace.statistics());
        atMostZero.forEach(form -> program.require(form, false));
        zero.forEach(form -> program.require(form, true));
        return program;
    }
}
