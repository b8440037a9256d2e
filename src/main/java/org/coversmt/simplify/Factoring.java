package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.JunctionRewriter;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/** Pulls the commonest member out of the clauses of a conjunction, again and again; dually out of cubes. */
final class Factoring extends JunctionRewriter {
    /** Each factor takes a pass over all operands. */
    private static final int MOST_OPERANDS = 300;

    private static final int MOST_DEPTH = 20;

    private final Folding folding;
    private final Budget budget;

    private Factoring(Workspace workspace) {
        super(workspace.terms());
        folding = new Folding(workspace);
        budget = workspace.budget();
    }

    static Term of(Workspace workspace, Term formula) {
        return new Factoring(workspace).rewrite(formula);
    }

    @Override
    protected List<Term> junction(Kind kind, List<Term> operands) {
        return operands.size() > MOST_OPERANDS ? operands : factored(kind, operands, 0);
    }

    private List<Term> factored(Kind kind, List<Term> given, int depth) {
        Kind inner = Junctions.dual(kind);
        List<Term> operands = given;
        for (Term factor = commonest(inner, operands);
                factor != null && depth < MOST_DEPTH;
                factor = commonest(inner, operands)) {
            List<Term> others = new ArrayList<>();
            List<Term> rests = new ArrayList<>();
            int place = -1;
            for (Term operand : operands) {
                List<Term> members = new ArrayList<>(members(inner, operand));
                if (members.remove(factor)) {
                    place = place < 0 ? others.size() : place;
                    rests.add(join(inner, members));
                } else {
                    others.add(operand);
                }
            }
            others.add(place, join(inner, List.of(factor, join(kind, factored(kind, rests, depth + 1)))));
            operands = others;
        }
        return withChoices(kind, operands);
    }

    private List<Term> members(Kind inner, Term operand) {
        List<Term> members = operand.isValue() ? List.of() : Junctions.operands(terms, inner, operand, this);
        budget.spend(1 + members.size());
        return members;
    }

    /** The member of the most operands, if any is in two. */
    private @Nullable Term commonest(Kind inner, List<Term> operands) {
        TermIntMap seen = new TermIntMap();
        IntVector counts = new IntVector();
        int best = 0;
        for (Term operand : operands) {
            for (Term member : members(inner, operand)) {
                int index = seen.number(member);
                if (index == counts.size()) {
                    counts.add(0);
                }
                counts.set(index, counts.get(index) + 1);
                best = counts.get(index) > counts.get(best) ? index : best;
            }
        }
        return counts.isEmpty() || counts.get(best) < 2 ? null : seen.key(best);
    }

    /** Joins two operands that have a literal with opposite signs, as an {@code ite}. */
    private List<Term> withChoices(Kind kind, List<Term> operands) {
        Kind inner = Junctions.dual(kind);
        List<Term> result = new ArrayList<>(operands);
        Map<Term, Integer> places = new HashMap<>();
        for (int place = 0; place < operands.size(); place++) {
            List<Term> members = members(inner, operands.get(place));
            for (Term member : members.size() < 2 ? List.<Term>of() : members) {
                Term opposite = member.isConnective() ? terms.not(member) : folding.negation(member);
                Integer other = places.get(opposite);
                if (other != null && other != place && result.get(other) == operands.get(other)) {
                    Term own = without(inner, operands.get(place), member);
                    Term rival = without(inner, operands.get(other), opposite);
                    boolean ownIsThen = (kind == Kind.OR) != member.isNegation();
                    result.set(other, choice(member.atom(), ownIsThen ? own : rival, ownIsThen ? rival : own));
                    result.set(place, terms.bool(kind == Kind.AND));
                    break;
                }
                places.put(member, place);
            }
        }
        return result;
    }

    private Term choice(Term condition, Term then, Term otherwise) {
        return Shapes.choice(terms, condition, then, folding.negation(then) == otherwise ? terms.not(then) : otherwise);
    }

    private Term without(Kind inner, Term operand, Term member) {
        List<Term> members = new ArrayList<>(members(inner, operand));
        members.remove(member);
        return join(inner, members);
    }
}
