package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * Parts the numbers that arithmetic works on from all other eliminated symbols, so that each kind can be eliminated
 * while the other is kept. A summand that depends on the other kind, such as a column of an eliminated row, gives way
 * to a new number and an equation.
 */
public final class Purification extends Rewriter {
    private final NumberJob numbers;
    private final Job others;
    private final List<Term> conjuncts = new ArrayList<>();
    private final Map<Term, Term> variables = new HashMap<>();

    public Purification(Job job, Term formula, @Nullable Evaluator model) {
        super(job.terms());
        Set<Symbol> summands = summands(job, formula);
        Set<Symbol> rest = job.elimination().symbolsIn(List.of(formula));
        rest.removeAll(summands);
        numbers = new NumberJob(job.eliminatingOnly(summands), model);
        others = job.eliminatingOnly(rest);
        conjuncts.add(0, rewrite(formula));
    }

    public Term formula() {
        return terms.and(conjuncts);
    }

    /** The job for the numbers. */
    public NumberJob numbers() {
        return numbers;
    }

    /** The job for the rest, in which nothing open takes part in arithmetic. */
    public Job others() {
        return others;
    }

    /** The eliminated constants that are operands of arithmetic, perhaps as branches of an {@code ite}. */
    private static Set<Symbol> summands(Job job, Term formula) {
        TermIntMap open = job.elimination().openSubterms(List.of(formula));
        job.spend(open.size());
        Set<Term> operands = new HashSet<>();
        Set<Symbol> constants = new LinkedHashSet<>();
        for (int index = open.size() - 1; index >= 0; index--) {
            Term term = open.key(index);
            boolean computes = term.kind().isArithmetic() || (term.kind() == Kind.ITE && operands.contains(term));
            if (computes || (term.isComparison() && job.elimination().needsArithmetic(term))) {
                operands.addAll(term.args());
            }
            if (term.isConstant() && !term.isBool() && operands.contains(term)) {
                constants.add(term.symbol());
            }
        }
        return constants;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return others.isOpen(term) ? null : term;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        for (int i = 0; term.kind().isArithmetic() && i < args.length; i++) {
            if (others.isOpen(args[i])) {
                args[i] = variableFor(args[i]);
            }
        }
        return super.rebuild(term, args);
    }

    private Term variableFor(Term summand) {
        Term variable = variables.get(summand);
        if (variable == null) {
            variable = numbers.variableFor(summand);
            variables.put(summand, variable);
            conjuncts.add(terms.equal(summand, variable));
        }
        return variable;
    }
}
