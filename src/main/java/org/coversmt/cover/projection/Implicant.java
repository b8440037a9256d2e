package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Literals that are true in a model and imply some formulas. A kept subformula counts as a literal, whatever its
 * structure. The open literals are flat: an {@code ite} gives way to its branch, a Bool argument to its value.
 */
public final class Implicant extends OperandWalker {
    private final TermFactory terms;
    private final Elimination elimination;
    private final Evaluator model;

    /** Formulas whose value in the model must be explained. They are dealt with in order. */
    private final TermIntMap needed = new TermIntMap();

    private final Map<Term, Term> flattened = new HashMap<>();
    private final TermIntMap literals = new TermIntMap();

    private Implicant(TermFactory terms, Elimination elimination, Evaluator model) {
        this.terms = terms;
        this.elimination = elimination;
        this.model = model;
    }

    public static List<Term> of(TermFactory terms, Elimination elimination, Evaluator model, List<Term> formulas) {
        return explaining(terms, elimination, model, formulas).literals.keys();
    }

    private static Implicant explaining(
            TermFactory terms, Elimination elimination, Evaluator model, List<Term> formulas) {
        Implicant implicant = new Implicant(terms, elimination, model);
        for (Term formula : formulas) {
            implicant.need(formula);
        }
        for (int i = 0; i < implicant.needed.size(); i++) {
            implicant.explain(implicant.needed.key(i));
        }
        return implicant;
    }

    /** An implicant in which no literal has a connective or an {@code ite}, whatever its symbols. */
    public static List<Term> literals(TermFactory terms, Evaluator model, List<Term> formulas) {
        return of(terms, Elimination.ofEverything(), model, formulas);
    }

    /** The subformulas, without negation, whose values in a model make some formulas true. */
    public static TermIntMap reasons(TermFactory terms, Evaluator model, List<Term> formulas) {
        return explaining(terms, Elimination.ofEverything(), model, formulas).needed;
    }

    /** The selectors whose values outside their constructors are among the reasons for some formulas, which hold in a model. */
    public static Set<Symbol> misappliedSelectors(TermFactory terms, Evaluator model, List<Term> formulas) {
        Set<Symbol> selectors = new LinkedHashSet<>();
        formulas.stream()
                .filter(Term::hasCalls)
                .forEach(formula -> selectors.addAll(model.misappliedInRunning(formula)));
        List<Term> structured = formulas.stream()
                .filter(formula -> formula.hasStructure() && !formula.hasCalls() && model.holds(formula))
                .toList();
        for (Term term : Subterms.of(literals(terms, model, structured)).keys()) {
            if (term.has(Symbol.Role.SELECTOR)
                    && !model.holds(terms.apply(
                            term.arg(0).sort().datatype().of(term.symbol()).tester(), term.arg(0)))) {
                selectors.add(term.symbol());
            }
        }
        return selectors;
    }

    private void need(Term formula) {
        needed.add(formula.atom());
    }

    private void explain(Term formula) {
        boolean value = model.holds(formula);
        Term literal = terms.withSign(formula, value);
        if (!elimination.isOpen(formula) || elimination.isFlatLiteral(literal)) {
            add(literal);
        } else if (Junctions.is(Kind.OR, literal)) {
            need(cheapestTrue(Junctions.unsharedOperands(terms, Kind.OR, literal)));
        } else if (formula.kind() == Kind.ITE) {
            need(formula.arg(0));
            need(branchTaken(formula));
        } else if (formula.kind() == Kind.DISTINCT && !value) {
            add(flatten(equalPair(formula)));
        } else if (formula.isApplication()
                || formula.isEquation()
                || formula.isComparison()
                || formula.kind() == Kind.WORD
                || formula.kind() == Kind.DISTINCT) {
            add(terms.withSign(flatten(formula), value));
        } else {
            for (Term operand : formula.args()) {
                need(operand);
            }
        }
    }

    private void add(Term literal) {
        if (!literal.isTrue()) {
            literals.add(literal);
        }
    }

    /** Prefers a disjunct that is needed anyway, then a kept one, then a shallow one. */
    private Term cheapestTrue(List<Term> disjuncts) {
        Term best = null;
        int bestCost = Integer.MAX_VALUE;
        for (Term disjunct : disjuncts) {
            if (model.holds(disjunct)) {
                int cost = needed.contains(disjunct.atom())
                        ? 0
                        : elimination.isOpen(disjunct) ? 2 + disjunct.atom().height() : 1;
                if (cost < bestCost) {
                    best = disjunct;
                    bestCost = cost;
                }
            }
        }
        return Objects.requireNonNull(best);
    }

    private Term equalPair(Term distinct) {
        Map<Integer, Term> byValue = new HashMap<>();
        for (Term operand : distinct.args()) {
            Term earlier = byValue.putIfAbsent(model.value(operand), operand);
            if (earlier != null) {
                return terms.equal(earlier, operand);
            }
        }
        throw new IllegalStateException("a false distinct has no equal pair");
    }

    private Term branchTaken(Term ite) {
        return ite.arg(model.holds(ite.arg(0)) ? 1 : 2);
    }

    private Term flatten(Term atom) {
        walk(atom);
        return flattened.getOrDefault(atom, atom);
    }

    @Override
    protected @Nullable List<Term> enter(Term term) {
        if (flattened.containsKey(term) || !elimination.isOpen(term)) {
            return null;
        }
        if (term.kind() == Kind.ITE) {
            need(term.arg(0));
            return List.of(branchTaken(term));
        }
        List<Term> operands = new ArrayList<>();
        for (Term arg : term.args()) {
            if (!arg.isBool()) {
                operands.add(arg);
            }
        }
        return operands;
    }

    @Override
    protected void leave(Term term, List<Term> operands) {
        if (term.kind() == Kind.ITE) {
            flattened.put(term, flattened.getOrDefault(operands.get(0), operands.get(0)));
            return;
        }
        Term[] args = new Term[term.arity()];
        for (int i = 0; i < args.length; i++) {
            Term arg = term.arg(i);
            if (arg.isBool() && elimination.isOpen(arg)) {
                need(arg);
                args[i] = terms.bool(model.holds(arg));
            } else {
                args[i] = flattened.getOrDefault(arg, arg);
            }
        }
        flattened.put(term, terms.withArguments(term, args));
    }
}
