package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.numbers.ArgumentSteps;
import org.coversmt.cover.numbers.NumberJob;
import org.coversmt.model.Evaluator;
import org.coversmt.number.LinearForm;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/**
 * The projection of literals in which functions take eliminated numbers. Each numeric application gives way to a number
 * and a <em>definition</em>, which becomes an ordinary equation once its arguments have names. {@link ArgumentSteps}
 * remove the arguments that the literals determine. The others are fresh elements, so a function at them is as good as
 * an eliminated one.
 */
final class NumericArguments {
    private final NumberJob numbers;
    private final Job job;
    private final TermFactory terms;
    private final LinearTerms linear;
    private final Evaluator model;

    /** By sort, a predicate that ties a number to the application that defines it, out of the reach of arithmetic. */
    private final Map<Sort, Symbol> defines = new HashMap<>();

    /** By function and the open parts of its arguments, the eliminated function that stands for it there. */
    private final Map<List<Object>, Symbol> standIns = new LinkedHashMap<>();

    private NumericArguments(NumberJob numbers, Evaluator model) {
        this.numbers = numbers;
        this.job = numbers.job();
        this.terms = job.terms();
        this.linear = numbers.linear();
        this.model = model;
        for (Sort sort : List.of(Sort.INT, Sort.REAL)) {
            defines.put(sort, terms.fresh("defines", List.of(sort, sort), Sort.BOOL));
        }
    }

    /**
     * A formula in which no function takes an eliminated number. The literals are linearized and have their instances
     * of axioms.
     */
    static Term of(NumberJob numbers, Evaluator model, Term literals) {
        return new NumericArguments(numbers, model).project(literals);
    }

    private Term project(Term given) {
        Term formula = withDefinitions(given);
        while (true) {
            List<Term> literals = withEquations(Junctions.conjuncts(terms, withNormalArguments(formula)));
            ArgumentSteps steps = new ArgumentSteps(
                    numbers,
                    job.elimination().openSubterms(literals).keys().stream()
                            .filter(term -> term.isApplication() && !isDefinition(term))
                            .toList());
            Term next = steps.next(literals);
            if (next == null) {
                Term general = withStandIns(terms.and(literals));
                Job functions = job.eliminatingOnly(standIns.values());
                return steps.atGenericPoint(
                        new Cofactor(functions, model, OpenInstantiator.withUndefInstances(functions, general))
                                .formula());
            }
            if (next == terms.and(literals)) {
                throw new IllegalStateException("a step changed no argument");
            }
            formula = next;
        }
    }

    private boolean isDefinition(Term term) {
        return term.isApplication() && defines.containsValue(term.symbol());
    }

    private Term withDefinitions(Term formula) {
        List<Term> conjuncts = new ArrayList<>();
        conjuncts.add(rewriteApplications(formula, application -> {
            if (!application.sort().isNumeric()) {
                return application;
            }
            Term variable = numbers.variableFor(application);
            conjuncts.add(terms.apply(Objects.requireNonNull(defines.get(application.sort())), variable, application));
            return variable;
        }));
        return terms.and(conjuncts);
    }

    private Term withNormalArguments(Term formula) {
        return rewriteApplications(
                formula,
                application -> isDefinition(application)
                        ? application
                        : terms.apply(
                                application.symbol(),
                                application.args().stream()
                                        .map(arg -> arg.sort().isNumeric()
                                                ? linear.termOf(linear.formOf(arg), arg.sort())
                                                : arg)
                                        .toArray(Term[]::new)));
    }

    /**
     * The literals, with equations for the definitions whose arguments have names, or the values of another's
     * arguments.
     */
    private List<Term> withEquations(List<Term> literals) {
        ModelNames names = new ModelNames(job, model, literals, false);
        Map<List<Object>, Term> byArguments = new HashMap<>();
        List<Term> result = new ArrayList<>();
        for (Term literal : literals) {
            Term named = isDefinition(literal) ? names.withNamedArguments(literal.arg(1)) : null;
            if (named != null) {
                result.add(terms.equal(literal.arg(0), named));
                for (int i = 0; i < named.arity(); i++) {
                    result.add(terms.equal(literal.arg(1).arg(i), named.arg(i)));
                }
                continue;
            }
            result.add(literal);
            if (isDefinition(literal)) {
                Term twin = byArguments.putIfAbsent(
                        List.of(
                                literal.arg(1).symbol(),
                                literal.arg(1).args().stream().map(model::value).toList()),
                        literal.arg(0));
                result.add(
                        twin == null
                                ? terms.bool(true)
                                : linear.isZero(linear.formOf(twin).minus(linear.formOf(literal.arg(0)))));
            }
        }
        return Junctions.conjuncts(terms, result);
    }

    private Term withStandIns(Term formula) {
        return rewriteApplications(formula, application -> {
            if (isDefinition(application)) {
                return terms.equal(application.arg(1), application.arg(0));
            }
            List<Object> pattern = new ArrayList<>(List.of(application.symbol()));
            Term[] args = application.args().toArray(new Term[0]);
            for (int i = 0; i < args.length; i++) {
                if (args[i].sort().isNumeric() && job.isOpen(args[i])) {
                    LinearForm kept = linear.formOf(args[i]);
                    for (Term leaf : linear.leaves(kept)) {
                        kept = job.isOpen(leaf) ? kept.without(leaf.id()) : kept;
                    }
                    pattern.addAll(List.of(i, linear.formOf(args[i]).minus(kept)));
                    args[i] = linear.termOf(kept, args[i].sort());
                }
            }
            if (pattern.size() == 1) {
                return application;
            }
            Term standIn = terms.apply(
                    standIns.computeIfAbsent(
                            pattern,
                            unused -> terms.fresh(
                                    application.symbol().name(),
                                    application.symbol().domain(),
                                    application.sort())),
                    args);
            model.bind(standIn, model.value(application));
            return standIn;
        });
    }

    /** Rewrites the open applications that have arguments, inner ones first. */
    private Term rewriteApplications(Term formula, UnaryOperator<Term> change) {
        return new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                job.spend(1);
                return job.isOpen(term) ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                Term rebuilt = super.rebuild(term, args);
                return term.isApplication() && args.length > 0 ? change.apply(rebuilt) : rebuilt;
            }
        }.rewrite(formula);
    }
}
