package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.number.LinearForm;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** Reads a formula as a conjunction, as a choice by a settled condition, or as an equation for a constant. */
final class Spellings {
    private final Job job;
    private final TermFactory terms;
    private final Settled settled;
    private final Conditions conditions;
    private final LinearTerms linear;

    /** Puts the definitions into a settled term. */
    private final Rewriter substitution;

    Spellings(Job job, Settled settled, Conditions conditions, Rewriter substitution) {
        this.substitution = substitution;
        this.job = job;
        this.terms = job.terms();
        this.settled = settled;
        this.conditions = conditions;
        linear = new LinearTerms(terms, job.budget());
    }

    /** Whether a formula may be a choice in some spelling. */
    static boolean branches(Term formula) {
        return formula.atom().kind() == Kind.ITE || Junctions.is(Kind.OR, formula);
    }

    /** Gives a branch its parts, if it can be read yet. Only with {@code thorough} is a solver asked. */
    void read(Branch branch, boolean thorough) {
        Term formula = branch.formula;
        if (Junctions.is(Kind.AND, formula)) {
            branch.readAsConjunction(operands(Kind.AND, formula));
        } else if (Junctions.is(Kind.OR, formula)) {
            readDisjunction(branch, operands(Kind.OR, formula), thorough);
        } else if (formula.atom().kind() == Kind.ITE) {
            Term condition = formula.atom().arg(0);
            Term then = terms.withSign(formula.atom().arg(1), !formula.isNegation());
            Term otherwise = terms.withSign(formula.atom().arg(2), !formula.isNegation());
            if (settled.holds(condition)) {
                readAsChoice(branch, condition, then, otherwise);
            } else if (settled.holds(then) && settled.holds(otherwise)) {
                // The sides may define a flag.
                branch.readAsConjunction(List.of(terms.implies(condition, then), terms.or(condition, otherwise)));
            }
        }
    }

    private void readAsChoice(Branch branch, Term condition, Term then, Term otherwise) {
        Term decided = substitution.rewrite(condition);
        if (decided.isValue()) {
            branch.readAsConjunction(List.of(decided.isTrue() ? then : otherwise));
        } else {
            branch.readAsChoice(terms, condition, then, otherwise);
        }
    }

    private List<Term> operands(Kind kind, Term formula) {
        List<Term> operands = Junctions.operands(terms, kind, formula);
        job.spend(operands.size());
        return operands;
    }

    private void readDisjunction(Branch branch, List<Term> disjuncts, boolean thorough) {
        List<Term> known = new ArrayList<>();
        List<Term> pending = new ArrayList<>();
        for (Term disjunct : disjuncts) {
            (settled.holds(disjunct) ? known : pending).add(disjunct);
        }
        if (!known.isEmpty() || pending.size() == 1) {
            readAsChoice(branch, terms.not(terms.or(known)), terms.or(pending), terms.bool(true));
            return;
        }
        List<Set<Term>> guards = new ArrayList<>();
        for (Term disjunct : disjuncts) {
            Set<Term> guard = new LinkedHashSet<>();
            for (Term conjunct : operands(Kind.AND, disjunct)) {
                if (settled.holds(conjunct)) {
                    guard.add(conjunct);
                }
            }
            if (guard.isEmpty()) {
                distribute(branch, disjuncts);
                return;
            }
            guards.add(guard);
        }
        for (Term literal : guards.get(0)) {
            if (CaseTree.parts(terms, literal, guards)) {
                readAsPartedBy(branch, literal, disjuncts, guards);
                return;
            }
        }
        if (excludesOthers(guards, thorough)) {
            branch.readAsChoice(
                    terms,
                    terms.and(guards.get(0)),
                    without(disjuncts.get(0), guards.get(0)),
                    terms.or(disjuncts.subList(1, disjuncts.size())));
        }
    }

    /** What a flag implies is parted into what is settled, which may be its guard, and the rest. */
    private void distribute(Branch branch, List<Term> disjuncts) {
        int side = disjuncts.get(0).atom().isConstant() ? 1 : 0;
        if (disjuncts.size() != 2 || !disjuncts.get(1 - side).atom().isConstant()) {
            return;
        }
        List<Term> known = new ArrayList<>();
        List<Term> pending = new ArrayList<>();
        for (Term conjunct : operands(Kind.AND, disjuncts.get(side))) {
            (settled.holds(conjunct) ? known : pending).add(conjunct);
        }
        if (!known.isEmpty()) {
            Term flag = disjuncts.get(1 - side);
            branch.readAsConjunction(List.of(terms.or(flag, terms.and(known)), terms.or(flag, terms.and(pending))));
        }
    }

    private void readAsPartedBy(Branch branch, Term literal, List<Term> disjuncts, List<Set<Term>> guards) {
        List<Term> with = new ArrayList<>();
        List<Term> against = new ArrayList<>();
        for (int i = 0; i < disjuncts.size(); i++) {
            boolean sign = guards.get(i).contains(literal);
            (sign ? with : against).add(without(disjuncts.get(i), Set.of(terms.withSign(literal, sign))));
        }
        branch.readAsChoice(terms, literal, terms.or(with), terms.or(against));
    }

    private boolean excludesOthers(List<Set<Term>> guards, boolean thorough) {
        List<Term> rivals = new ArrayList<>();
        for (Set<Term> other : guards.subList(1, guards.size())) {
            if (!Conditions.clash(terms, guards.get(0), other)) {
                rivals.add(terms.and(other));
            }
        }
        return rivals.isEmpty()
                || (thorough && conditions.areRefuted(terms.and(terms.and(guards.get(0)), terms.or(rivals))));
    }

    private Term without(Term conjunction, Set<Term> dropped) {
        List<Term> rest = new ArrayList<>(operands(Kind.AND, conjunction));
        rest.removeAll(dropped);
        return terms.and(rest);
    }

    /** The settled term that a formula says its one other constant equals, or null if it says something else. */
    @Nullable
    Term valueIn(Term formula, Term constant) {
        Term atom = formula.atom();
        if (atom == constant) {
            return terms.bool(atom == formula);
        }
        if (atom.kind() != Kind.EQUAL && atom.kind() != Kind.XOR) {
            return null;
        }
        boolean equates = (atom.kind() == Kind.EQUAL) != formula.isNegation();
        int side = settled.holds(atom.arg(0)) ? 1 : 0;
        Term own = atom.arg(side);
        if (own.atom() == constant && settled.holds(atom.arg(1 - side)) && (equates || own.isBool())) {
            return terms.withSign(atom.arg(1 - side), equates != own.isNegation());
        }
        return equates && atom.isComparison() ? solved(atom, constant) : null;
    }

    private @Nullable Term solved(Term equation, Term constant) {
        LinearForm form = linear.difference(equation);
        if (form.coefficientOf(constant.id()).isZero()) {
            return null;
        }
        LinearForm value = form.solvedFor(constant.id());
        for (Term leaf : linear.leaves(value)) {
            if (!settled.holds(leaf)) {
                return null;
            }
        }
        boolean exact = constant.sort() == Sort.REAL
                || (linear.hasIntegerLeaves(value)
                        && value.content().isInteger()
                        && value.constantPart().isInteger());
        return exact ? linear.termOf(value, constant.sort()) : null;
    }

    /** A settled condition outside which the value of a formula does not depend on a constant. */
    Term relevance(Term formula, Term constant) {
        Map<Term, Term> matters = new HashMap<>(Map.of(constant, terms.bool(true)));
        Term never = terms.bool(false);
        for (Term term : settled.pendingIn(formula)) {
            List<Term> through = new ArrayList<>();
            List<Term> provided = new ArrayList<>();
            for (Term arg : term.args()) {
                through.add(matters.getOrDefault(arg, never));
                if ((term.kind() == Kind.AND || term.kind() == Kind.OR) && settled.holds(arg)) {
                    provided.add(terms.withSign(arg, term.kind() == Kind.AND));
                }
            }
            if (term.kind() == Kind.ITE && settled.holds(term.arg(0))) {
                matters.put(term, Shapes.choice(terms, term.arg(0), through.get(1), through.get(2)));
            } else if (term != constant) {
                matters.put(term, terms.and(terms.and(provided), terms.or(through)));
            }
        }
        return matters.getOrDefault(formula, never);
    }
}
