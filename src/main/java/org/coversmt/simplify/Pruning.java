package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Deletes what its context makes idle: operands of junctions, and on request dead branches, stores that a read passes, and quotients that have one value. It builds no new kind of shape, so it is safe between the steps of an elimination.
 */
public final class Pruning {
    static final long MOST_TICKS = 400_000;

    /** Each operand is tested against all the others, so a wider junction would only exhaust the budget. */
    private static final int MOST_OPERANDS = 600;

    /** Terms nested deeper than this count as atoms, which also bounds the recursion. */
    private static final int MOST_DEPTH = 12;

    private static final int MOST_DEPTH_THROUGH_CHOICES = 60;

    private static final Comparator<Term> SHALLOWEST_FIRST = new Comparator<>() {
        @Override
        public int compare(Term first, Term second) {
            int byHeight = Integer.compare(first.height(), second.height());
            return byHeight != 0 ? byHeight : Integer.compare(first.arity(), second.arity());
        }
    };

    private final Context context;
    private final TermFactory terms;
    private final boolean entersChoices;

    Pruning(Context context, boolean entersChoices) {
        this.context = context;
        this.terms = context.terms;
        this.entersChoices = entersChoices;
    }

    /** An equivalent formula, which is {@code true} or {@code false} if it can be. The source is that of a cover. */
    public static Term of(Workspace workspace, Term formula, @Nullable Source source) {
        Context context = new Context(workspace, workspace.terms().bool(true));
        Term decided = Constancy.decided(context, formula, source);
        context.allow(MOST_TICKS);
        return new Pruning(context, false).pruned(decided);
    }

    Term pruned(Term term) {
        Term pruned = prune(term, 0);
        // A clause that has lost literals may now subsume one that was tested before it.
        return pruned == term || context.isExhausted() ? pruned : prune(pruned, 0);
    }

    private Term prune(Term term, int depth) {
        if (depth > (entersChoices ? MOST_DEPTH_THROUGH_CHOICES : MOST_DEPTH)) {
            return term;
        }
        Kind kind = Junctions.kindOf(term);
        if (kind != null) {
            return junction(kind, term, depth);
        }
        if (!entersChoices || !(term.hasCases() || term.hasStructure()) || context.isExhausted()) {
            return term;
        }
        context.workspace.budget().spend(term.arity());
        if (term.kind() == Kind.ITE) {
            return choice(term, depth);
        }
        Term[] args = new Term[term.arity()];
        for (int i = 0; i < args.length; i++) {
            args[i] = term.isNegation() ? prune(term.arg(i), depth) : operand(term.arg(i), depth);
        }
        Term rebuilt = terms.withArguments(term, args);
        return rebuilt.isQuotient() ? quotient(rebuilt) : rebuilt.has(Symbol.Role.SELECT) ? read(rebuilt) : rebuilt;
    }

    /** A read of a store is a choice between the element written and what lies below. */
    private Term read(Term select) {
        Term read = select;
        while (read.arg(0).has(Symbol.Role.STORE)) {
            Term store = read.arg(0);
            Term hits = terms.equal(store.arg(1), read.arg(1));
            Term below = terms.structures().select(store.arg(0), read.arg(1));
            if (!agree(hits, store.arg(2), below)) {
                return agree(terms.not(hits), store.arg(2), below) ? store.arg(2) : read;
            }
            read = below;
        }
        return read;
    }

    private Term operand(Term term, int depth) {
        return prune(term.isBool() ? context.decided(term) : term, depth + 1);
    }

    private Term choice(Term ite, int depth) {
        Term condition = operand(ite.arg(0), depth);
        if (condition.isValue()) {
            return operand(ite.arg(condition.isTrue() ? 1 : 2), depth);
        }
        if (!ite.isBool() && agree(condition, ite.arg(1), ite.arg(2))) {
            return prune(ite.arg(2), depth + 1);
        }
        if (!ite.isBool() && agree(terms.not(condition), ite.arg(1), ite.arg(2))) {
            return prune(ite.arg(1), depth + 1);
        }
        Term then = branch(condition, ite.arg(1), depth);
        Term otherwise = branch(terms.not(condition), ite.arg(2), depth);
        return ite.isBool() ? Shapes.ite(terms, condition, then, otherwise) : terms.ite(condition, then, otherwise);
    }

    private Term branch(Term condition, Term term, int depth) {
        int mark = context.mark();
        context.assume(condition);
        Term pruned = operand(term, depth);
        context.forget(mark);
        return pruned;
    }

    private boolean agree(Term where, Term first, Term second) {
        return !context.isExhausted() && context.refutes(terms.and(where, terms.not(terms.equal(first, second))));
    }

    private Term quotient(Term term) {
        Arithmetic arithmetic = terms.arithmetic();
        Term value = context.onlyValue(
                term.kind() == Kind.MOD
                        ? arithmetic.div(term.arg(0), term.arg(1).number())
                        : term);
        if (value == null || term.kind() != Kind.MOD) {
            return value == null ? term : value;
        }
        return arithmetic.subtract(term.arg(0), arithmetic.multiply(term.arg(1).number(), value));
    }

    private Term junction(Kind kind, Term formula, int depth) {
        List<Term> original = Junctions.operands(terms, kind, formula);
        context.workspace.budget().spend(original.size());
        List<Term> operands = original.size() > MOST_OPERANDS ? original : withoutRedundancy(kind, original, depth);
        if (original.size() > MOST_OPERANDS || context.isExhausted()) {
            operands = Subsumption.filter(terms, kind, operands);
        }
        if (operands.equals(original) && original.size() >= formula.atom().arity() && !repeatsOperand(formula.atom())) {
            return formula;
        }
        return Shapes.junction(terms, kind, operands);
    }

    private static boolean repeatsOperand(Term junction) {
        return new HashSet<>(junction.args()).size() < junction.arity();
    }

    /** Drops the operands that the context and the others make idle, the most complex first, and prunes the rest. */
    private List<Term> withoutRedundancy(Kind kind, List<Term> original, int depth) {
        boolean conjunction = kind == Kind.AND;
        List<Term> byComplexity = new ArrayList<>(original);
        byComplexity.sort(SHALLOWEST_FIRST);
        List<Term> current = new ArrayList<>(byComplexity);
        int mark = context.mark();
        for (int i = current.size() - 1; i >= 0 && !context.isExhausted(); i--) {
            for (int other = 0; other < current.size(); other++) {
                if (other != i) {
                    context.assume(terms.withSign(current.get(other), conjunction));
                }
            }
            boolean idle = context.refutes(terms.withSign(current.get(i), !conjunction));
            current.set(i, idle ? terms.bool(conjunction) : prune(current.get(i), depth + 1));
            context.forget(mark);
        }
        List<Term> remaining = new ArrayList<>();
        for (Term operand : original) {
            Term pruned = current.get(byComplexity.indexOf(operand));
            if (pruned != terms.bool(conjunction)) {
                remaining.add(pruned);
            }
        }
        return remaining;
    }
}
