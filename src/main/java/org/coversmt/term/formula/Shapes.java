package org.coversmt.term.formula;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/** Builds connectives in the form in which a person would write them. Each takes time linear in its operands. */
public final class Shapes {
    private Shapes() {}

    /** A junction into which operands of the same kind are spliced. */
    public static Term flat(TermFactory terms, Kind kind, List<Term> operands) {
        TermIntMap spliced = new TermIntMap();
        for (Term operand : operands) {
            for (Term part : parts(kind, operand)) {
                spliced.add(part);
            }
        }
        return terms.junction(kind, spliced.keys());
    }

    /** A disjunction, with the conjuncts that all disjuncts share pulled out in front. */
    public static Term factoredOr(TermFactory terms, List<Term> disjuncts) {
        Term plain = flat(terms, Kind.OR, disjuncts);
        if (plain.kind() != Kind.OR) {
            return plain;
        }
        List<Term> rests = new ArrayList<>(plain.args());
        Term common = removeCommonConjuncts(terms, rests);
        return common.isTrue() ? plain : flat(terms, Kind.AND, List.of(common, flat(terms, Kind.OR, rests)));
    }

    /** A choice between formulas, with the conjuncts that both have pulled out in front. */
    public static Term ite(TermFactory terms, Term condition, Term then, Term otherwise) {
        List<Term> rests = new ArrayList<>(List.of(then, otherwise));
        Term common = removeCommonConjuncts(terms, rests);
        return flat(terms, Kind.AND, List.of(common, choice(terms, condition, rests.get(0), rests.get(1))));
    }

    /** Takes the conjuncts that all the formulas share out of each, and returns their conjunction. */
    private static Term removeCommonConjuncts(TermFactory terms, List<Term> formulas) {
        Set<Term> common = new LinkedHashSet<>(parts(Kind.AND, formulas.get(0)));
        for (int i = 1; i < formulas.size() && !common.isEmpty(); i++) {
            common.retainAll(new HashSet<>(parts(Kind.AND, formulas.get(i))));
        }
        for (int i = 0; i < formulas.size() && !common.isEmpty(); i++) {
            List<Term> rest = new ArrayList<>(parts(Kind.AND, formulas.get(i)));
            rest.removeAll(common);
            formulas.set(i, terms.and(rest));
        }
        return terms.and(common);
    }

    /** A choice between formulas, as a junction or an equivalence where it is one. */
    public static Term choice(TermFactory terms, Term condition, Term then, Term otherwise) {
        if (then != otherwise && then.atom() == otherwise.atom()) {
            return terms.withSign(terms.equal(condition, then.atom()), otherwise.isNegation());
        }
        if (then.isTrue() || otherwise.isTrue()) {
            return then.isTrue() ? terms.or(condition, otherwise) : terms.implies(condition, then);
        }
        if (then.isFalse() || otherwise.isFalse()) {
            return then.isFalse() ? terms.and(terms.not(condition), otherwise) : terms.and(condition, then);
        }
        return terms.ite(condition, then, otherwise);
    }

    /** A disjunction, as an implication if some operands are negations and some are not. */
    public static Term clause(TermFactory terms, List<Term> disjuncts) {
        List<Term> premises = new ArrayList<>();
        List<Term> conclusions = new ArrayList<>();
        for (Term disjunct : disjuncts) {
            (disjunct.isNegation() ? premises : conclusions).add(disjunct.atom());
        }
        Term conclusion = flat(terms, Kind.OR, conclusions);
        return conclusion.isFalse() ? terms.or(disjuncts) : terms.implies(terms.and(premises), conclusion);
    }

    /** A {@link #flat} conjunction or a {@link #clause}. */
    public static Term junction(TermFactory terms, Kind kind, List<Term> operands) {
        return kind == Kind.AND ? flat(terms, kind, operands) : clause(terms, operands);
    }

    /** What a {@code distinct} says, pair by pair. */
    public static List<Term> disequations(TermFactory terms, Term distinct, Budget budget) {
        List<Term> pairs = new ArrayList<>();
        for (int second = 1; second < distinct.arity(); second++) {
            budget.spend(second);
            for (int first = 0; first < second; first++) {
                pairs.add(terms.not(terms.equal(distinct.arg(first), distinct.arg(second))));
            }
        }
        return pairs;
    }

    public static Term pairwise(TermFactory terms, Term distinct, Budget budget) {
        return terms.and(disequations(terms, distinct, budget));
    }

    private static List<Term> parts(Kind kind, Term formula) {
        return formula.kind() == kind ? formula.args() : List.of(formula);
    }
}
