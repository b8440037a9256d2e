package org.coversmt.term.formula;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/** Reads formulas as conjunctions and disjunctions, through negations and implications. */
public final class Junctions {
    private Junctions() {}

    /** Whether the formula is a conjunction ({@code kind} is AND) or a disjunction (OR) of two or more formulas. */
    public static boolean is(Kind kind, Term formula) {
        Kind own = formula.atom().kind();
        if (own != Kind.AND && own != Kind.OR && own != Kind.IMPLIES) {
            return false;
        }
        return (own == Kind.AND) == (formula.isNegation() != (kind == Kind.AND));
    }

    /** AND or OR, for a formula that {@link #is} one of them, and otherwise null. */
    public static @Nullable Kind kindOf(Term formula) {
        return is(Kind.AND, formula) ? Kind.AND : is(Kind.OR, formula) ? Kind.OR : null;
    }

    /** OR for AND, and AND for OR. */
    public static Kind dual(Kind kind) {
        return kind == Kind.AND ? Kind.OR : Kind.AND;
    }

    /** The conjuncts of the formulas at any depth, each once, from left to right. */
    public static List<Term> conjuncts(TermFactory terms, List<Term> formulas) {
        return flatten(terms, Kind.AND, formulas, new TermIntMap(), null);
    }

    public static List<Term> conjuncts(TermFactory terms, Term formula) {
        return operands(terms, Kind.AND, formula);
    }

    public static List<Term> disjuncts(TermFactory terms, Term formula) {
        return operands(terms, Kind.OR, formula);
    }

    /** The conjuncts or the disjuncts of a formula at any depth, each once, from left to right. */
    public static List<Term> operands(TermFactory terms, Kind kind, Term formula) {
        if (!is(kind, formula)) {
            return formula == terms.bool(kind == Kind.AND) ? List.of() : List.of(formula);
        }
        return flatten(terms, kind, List.of(formula), new TermIntMap(), null);
    }

    /** As {@link #operands}, but a junction stays whole unless {@code opens} accepts it. */
    public static List<Term> operands(TermFactory terms, Kind kind, Term formula, Predicate<Term> opens) {
        return flatten(terms, kind, List.of(formula), new TermIntMap(), opens);
    }

    /**
     * As {@link #operands}, but a nested junction that is also used elsewhere stays whole, so that doing this for
     * every junction of a dag takes linear time in all. Operands may repeat.
     */
    public static List<Term> unsharedOperands(TermFactory terms, Kind kind, Term formula) {
        return flatten(terms, kind, List.of(formula), null, null);
    }

    /** The arguments of a term that is no negation; for a junction, its unshared operands. */
    public static List<Term> flattenedArguments(TermFactory terms, Term term) {
        return switch (term.kind()) {
            case AND -> unsharedOperands(terms, Kind.AND, term);
            case OR, IMPLIES -> unsharedOperands(terms, Kind.OR, term);
            default -> term.args();
        };
    }

    private static List<Term> flatten(
            TermFactory terms,
            Kind kind,
            List<Term> formulas,
            @Nullable TermIntMap seen,
            @Nullable Predicate<Term> opens) {
        List<Term> operands = new ArrayList<>();
        List<Term> pending = new ArrayList<>(formulas);
        Collections.reverse(pending);
        Term neutral = terms.bool(kind == Kind.AND);
        for (boolean root = true; !pending.isEmpty(); root = false) {
            Term formula = pending.remove(pending.size() - 1);
            if (formula == neutral || (seen != null && !seen.add(formula))) {
                continue;
            }
            boolean mayOpen = seen != null
                    || root
                    || (!formula.isShared() && !formula.atom().isShared());
            if (mayOpen && is(kind, formula) && (opens == null || opens.test(formula))) {
                Term junction = formula.atom();
                for (int i = junction.arity() - 1; i >= 0; i--) {
                    boolean isPremise = i == 0 && junction.kind() == Kind.IMPLIES;
                    pending.add(terms.withSign(junction.arg(i), isPremise == formula.isNegation()));
                }
            } else {
                operands.add(formula);
            }
        }
        return operands;
    }
}
