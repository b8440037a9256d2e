package org.coversmt.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Universal;
import org.coversmt.number.Rational;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Writes what a model makes of terms with variables, as terms over those variables, values, and a constant for each element. */
public final class ModelTerms {
    private final Model model;
    private final TermFactory terms;
    private final Budget budget;
    private final ValueTerms values;
    private final Map<Term, ValueTerms.Element> elements = new LinkedHashMap<>();
    private final Map<Symbol, Macro> closedMacros = new HashMap<>();

    public ModelTerms(Model model, Budget budget) {
        this.model = model;
        this.terms = model.terms();
        this.budget = budget;
        values = new ValueTerms(terms, model.numbers(), model.values(), element -> {
            Term name = terms.variable("element", element.sort());
            elements.put(name, element);
            return name;
        });
    }

    /** The constants that stand for elements of uninterpreted sorts, so far. */
    public Map<Term, ValueTerms.Element> elements() {
        return elements;
    }

    public Term value(Sort sort, int element) {
        return Objects.requireNonNull(values.of(sort, element));
    }

    /** A quantifier-free term with the model's interpretation in the place of each symbol but some variables. */
    public Term of(Term root, List<Term> variables) {
        Set<Term> dependent = Subterms.depending(List.of(root), variables);
        Evaluator evaluator = new Evaluator(model);
        return new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                budget.spend(1);
                return !dependent.contains(term)
                        ? value(term.sort(), evaluator.value(term))
                        : term.isConstant() ? term : null;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                if (term.has(Symbol.Role.SELECTOR)) {
                    Symbol tester = args[0].sort().datatype().of(term.symbol()).tester();
                    return terms.ite(
                            terms.apply(tester, args[0]), super.rebuild(term, args), application(term.symbol(), args));
                }
                if (term.has(Symbol.Role.OPERATOR)) {
                    return terms.ite(
                            terms.equal(args[1], terms.arithmetic().numeral(Rational.ZERO, term.sort())),
                            application(term.symbol(), args),
                            super.rebuild(term, args));
                }
                return term.isApplication() && term.symbol().isFree()
                        ? application(term.symbol(), args)
                        : super.rebuild(term, args);
            }
        }.rewrite(root);
    }

    private Term application(Symbol function, Term[] args) {
        FunctionTable table = model.interpretation(function);
        Macro macro = model.macro(function);
        Term result = macro == null ? value(function.range(), table.otherwise()) : expanded(function, macro, args);
        for (int entry = table.size() - 1; entry >= 0; entry--) {
            budget.spend(args.length);
            if ((macro != null || table.value(entry) != table.otherwise())
                    && !isWithinConstructor(function, table.argument(entry, 0))) {
                List<Term> tests = new ArrayList<>();
                for (int i = 0; i < args.length; i++) {
                    tests.add(hits(
                            args[i],
                            table.argument(entry, i),
                            model.steps(function).get(i)));
                }
                result = terms.ite(terms.and(tests), value(function.range(), table.value(entry)), result);
            }
        }
        return result;
    }

    private boolean isWithinConstructor(Symbol function, int argument) {
        return function.role() == Symbol.Role.SELECTOR
                && model.values()
                        .built(function.domain().get(0), argument)
                        .constructor()
                        .selectors()
                        .contains(function);
    }

    /** The recursion is on the nesting of macros, which is bounded. */
    private Term expanded(Symbol function, Macro macro, Term[] args) {
        Macro closed = closedMacros.get(function);
        if (closed == null) {
            Macro live = macro.adopted(terms);
            closed = new Macro(live.parameters(), of(live.body(), live.parameters()));
            closedMacros.put(function, closed);
        }
        return new Universal(closed.parameters(), closed.body(), List.of())
                .instance(terms, budget, Arrays.asList(args));
    }

    private Term hits(Term argument, int element, NavigableSet<Rational> steps) {
        Term listed = value(argument.sort(), element);
        if (steps.isEmpty()) {
            return terms.equal(argument, listed);
        }
        Arithmetic arithmetic = terms.arithmetic();
        Rational next = steps.higher(listed.number());
        return terms.and(
                steps.lower(listed.number()) == null ? terms.bool(true) : arithmetic.lessEqual(listed, argument),
                next == null ? terms.bool(true) : arithmetic.less(argument, arithmetic.numeral(next, argument.sort())));
    }
}
