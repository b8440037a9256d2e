package org.coversmt.cover.define;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Splits a formula that has a term which covers do not take, in the hope that each branch defines the symbols of that term or lacks
 * it. That is so for the actions of a step. Some values of the eliminated symbols satisfy the formula just where some satisfy a branch.
 */
public final class Branches {
    private static final int MOST_BRANCHES = 2000;

    private final Job job;
    private final TermFactory terms;

    private Branches(Job job) {
        this.job = job;
        terms = job.terms();
    }

    /**
     * The branches, of which some may still have an obstacle. It is null if there is nothing to split, or if cases multiply, so that they
     * outnumber the formula's open terms.
     *
     * @param withDefinitions puts in what a branch defines
     * @param obstacle gives a term of a branch that is in the way, or null
     */
    public static @Nullable List<Term> of(
            Job job, Term formula, UnaryOperator<Term> withDefinitions, Function<Term, @Nullable Term> obstacle) {
        if (formula.hasQuantifier()) {
            return null;
        }
        Branches splitter = new Branches(job);
        int most = Math.min(
                MOST_BRANCHES,
                2 * job.elimination().openSubterms(List.of(formula)).size());
        List<Term> branches = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>(List.of(formula));
        for (int count = 0; !pending.isEmpty(); count++) {
            if (count > most) {
                return null;
            }
            Term branch = count == 0 ? pending.remove() : withDefinitions.apply(pending.remove());
            Term inTheWay = obstacle.apply(branch);
            List<Term> cases = inTheWay == null ? null : splitter.split(branch, inTheWay);
            if (cases != null) {
                cases.stream().filter(part -> !part.isFalse()).forEach(pending::add);
            } else if (count == 0) {
                return null;
            } else {
                branches.add(branch);
            }
        }
        return branches;
    }

    /** The cases of a conjunct that may define a symbol of the obstacle, each with the other conjuncts; or null. One with the obstacle is best. */
    private @Nullable List<Term> split(Term formula, Term obstacle) {
        Set<Symbol> wanted = job.elimination().symbolsIn(List.of(obstacle));
        List<Term> conjuncts = Junctions.conjuncts(terms, formula);
        Term best = null;
        for (Term conjunct : conjuncts) {
            List<Term> open = job.elimination().openSubterms(List.of(conjunct)).keys();
            job.spend(1 + open.size());
            boolean hasObstacle = open.contains(obstacle);
            boolean mayHelp = (hasObstacle && conjuncts.size() == 1) || equatesAny(conjunct, wanted);
            if ((best == null || hasObstacle) && mayHelp && (condition(conjunct) != null || isDisjunction(conjunct))) {
                best = conjunct;
                if (hasObstacle) {
                    break;
                }
            }
        }
        return best == null ? null : cases(formula, conjuncts, best);
    }

    /** Whether some case of a formula may assert an equation with one of some symbols. A disequation defines nothing. */
    private boolean equatesAny(Term formula, Set<Symbol> wanted) {
        TermIntMap parts = new TermIntMap();
        parts.add(formula);
        List<Term> equations = new ArrayList<>();
        for (int index = 0; index < parts.size(); index++) {
            Term part = parts.key(index);
            Kind kind = Junctions.kindOf(part);
            if (part.isEquation()) {
                equations.add(part);
            } else if (kind != null) {
                Junctions.operands(terms, kind, part).forEach(parts::add);
            } else if (part.isConnective() && !part.isNegation()) {
                part.args().forEach(parts::add);
            }
        }
        return Subterms.mentions(equations, wanted);
    }

    private List<Term> cases(Term formula, List<Term> conjuncts, Term chosen) {
        Term condition = condition(chosen);
        if (condition != null) {
            return List.of(assuming(formula, condition.atom(), true), assuming(formula, condition.atom(), false));
        }
        Term others =
                terms.and(conjuncts.stream().filter(other -> other != chosen).toList());
        return Junctions.disjuncts(terms, chosen).stream()
                .map(disjunct -> terms.and(disjunct, others))
                .toList();
    }

    private Term assuming(Term formula, Term atom, boolean value) {
        Term rest = new Substitution(terms, Map.of(atom, terms.bool(value)), job.budget()).rewrite(formula);
        return terms.and(terms.withSign(atom, value), rest);
    }

    private static boolean isDisjunction(Term formula) {
        return Junctions.is(Kind.OR, formula);
    }

    /** The guard of an implication or an {@code ite}, or of the outermost {@code ite} of an equation. Other conjuncts may share it. */
    private @Nullable Term condition(Term conjunct) {
        if (conjunct.kind() == Kind.IMPLIES || conjunct.kind() == Kind.ITE) {
            return conjunct.arg(0);
        }
        for (Term side : conjunct.isEquation() ? conjunct.args() : List.<Term>of()) {
            if (side.kind() == Kind.ITE && job.isOpen(side)) {
                return side.arg(0);
            }
        }
        return null;
    }
}
