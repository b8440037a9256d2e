package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shape of a step of a system: actions, each of which defines many eliminated constants, beside conjuncts that hold
 * for all of them. Copying those into each action lets its definitions be put in. The actions must be the greater part of
 * the formula, so that copies do not pile up as they would along a chain of branches.
 */
final class Actions {
    private static final int FEWEST_DEFINED = 3;
    private static final double SHARE_OF_A_CASE = 0.33;

    /** Two groups of actions that run side by side cannot both have this share, so their cases are not multiplied. */
    private static final double SHARE_UNDER_A_GUARD = 0.51;

    /** A conjunct that says of an action that it happens if a guard holds. */
    private record Guarded(Term conjunct, Term guard, Term action) {}

    private final Job job;
    private final TermFactory terms;
    private final List<Term> conjuncts;
    private final Set<Symbol> symbols;
    private final int dataSymbols;
    private final DefinedInCases defined;

    private Actions(Job job, List<Term> conjuncts) {
        this.job = job;
        this.terms = job.terms();
        this.conjuncts = conjuncts;
        symbols = job.elimination().symbolsIn(conjuncts);
        dataSymbols = countData(symbols);
        defined = new DefinedInCases(job);
    }

    /** The conjunction as a disjunction over its actions, or null if it does not have this shape. */
    static @Nullable Term distributed(Job job, List<Term> conjuncts) {
        Actions actions = new Actions(job, conjuncts);
        if (actions.symbols.size() < FEWEST_DEFINED) {
            return null;
        }
        Term listed = actions.ofOneConjunct();
        return listed != null ? listed : actions.ofGuards();
    }

    /** For actions that are the cases of one disjunction, or of one chain of {@code ite}. */
    private @Nullable Term ofOneConjunct() {
        Term tallest = null;
        for (Term conjunct : conjuncts) {
            if (hasCases(conjunct) && (tallest == null || conjunct.height() > tallest.height())) {
                tallest = conjunct;
            }
        }
        if (tallest == null
                || !isGreaterPart(List.of(tallest))
                || !isMany(defined.inEveryCase(tallest), SHARE_OF_A_CASE)) {
            return null;
        }
        List<Term> others = new ArrayList<>(conjuncts);
        others.remove(tallest);
        Term shared = terms.and(others);
        List<Term> branches = new ArrayList<>();
        for (Term action : casesOf(tallest)) {
            branches.add(terms.and(action, shared));
        }
        return terms.or(branches);
    }

    private static boolean hasCases(Term formula) {
        return formula.kind() == Kind.OR || formula.kind() == Kind.ITE;
    }

    private List<Term> casesOf(Term formula) {
        if (formula.kind() != Kind.ITE) {
            return Junctions.disjuncts(terms, formula);
        }
        List<Term> cases = new ArrayList<>();
        List<Term> failed = new ArrayList<>();
        Term rest = formula;
        for (; rest.kind() == Kind.ITE; rest = rest.arg(2)) {
            job.spend(1 + failed.size());
            cases.add(terms.and(terms.and(rest.arg(0), rest.arg(1)), terms.and(failed)));
            failed.add(terms.not(rest.arg(0)));
        }
        cases.add(terms.and(rest, terms.and(failed)));
        return cases;
    }

    /** For actions that have a conjunct each. Some guard holds, or none does. */
    private @Nullable Term ofGuards() {
        List<Guarded> actions = new ArrayList<>();
        List<Term> said = new ArrayList<>();
        List<Term> others = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            Guarded guarded = asGuarded(conjunct);
            (guarded == null ? others : said).add(conjunct);
            if (guarded != null) {
                actions.add(guarded);
            }
        }
        if (actions.isEmpty() || !isGreaterPart(said)) {
            return null;
        }
        Term shared = terms.and(others);
        Set<Symbol> needed = symbolsBesideFlags(actions);
        List<Term> branches = new ArrayList<>();
        List<Term> idle = new ArrayList<>(List.of(shared));
        for (Guarded taken : actions) {
            List<Term> rivals = rivals(taken, actions, shared, needed);
            for (Term action : casesOf(taken.action)) {
                // Without its definitions put in, the same choice among the rivals would come again.
                if (!rivals.isEmpty() && !action.isFalse() && !isMany(defined.atOnce(action), SHARE_UNDER_A_GUARD)) {
                    return null;
                }
                branches.add(terms.and(terms.and(taken.guard, action), terms.and(shared, terms.and(rivals))));
            }
            idle.add(terms.not(taken.guard));
        }
        branches.add(terms.and(idle));
        return terms.or(branches);
    }

    private @Nullable Guarded asGuarded(Term conjunct) {
        boolean implies = conjunct.kind() == Kind.IMPLIES;
        boolean isPair = implies || (conjunct.kind() == Kind.OR && conjunct.arity() == 2);
        for (int i = implies ? 1 : 0; isPair && i < 2; i++) {
            if (isMany(defined.inEveryCase(conjunct.arg(i)), SHARE_UNDER_A_GUARD)) {
                return new Guarded(conjunct, terms.withSign(conjunct.arg(1 - i), implies), conjunct.arg(i));
            }
        }
        return null;
    }

    private Set<Symbol> symbolsBesideFlags(List<Guarded> actions) {
        List<Term> parts = new ArrayList<>();
        for (Guarded guarded : actions) {
            parts.add(guarded.guard.isConstant() ? guarded.action : guarded.conjunct);
        }
        return job.elimination().symbolsIn(parts);
    }

    /**
     * The conjuncts of the other actions that may still matter once one is taken. One does not if its guard is then false, or
     * is an eliminated flag that nothing needs, and that a witness may therefore lower.
     */
    private List<Term> rivals(Guarded taken, List<Guarded> actions, Term shared, Set<Symbol> needed) {
        Term left = new Substitution(terms, Map.of(taken.guard, terms.bool(true)), job.budget()).rewrite(shared);
        Set<Symbol> mentioned = job.elimination().symbolsIn(List.of(left, taken.guard));
        job.spend(actions.size());
        List<Term> rivals = new ArrayList<>();
        for (Guarded other : actions) {
            Term guard = other.guard;
            boolean isIdleFlag = guard.isConstant()
                    && job.isOpen(guard)
                    && !needed.contains(guard.symbol())
                    && !mentioned.contains(guard.symbol());
            if (other != taken && !isIdleFlag && !areExclusive(taken.guard, guard)) {
                rivals.add(other.conjunct);
            }
        }
        return rivals;
    }

    /** Whether two guards equate one term with different values. */
    private static boolean areExclusive(Term one, Term other) {
        if (!one.isEquation() || !other.isEquation()) {
            return false;
        }
        int value = one.arg(0).isValue() ? 0 : 1;
        int otherValue = other.arg(0).isValue() ? 0 : 1;
        return one.arg(value).isValue()
                && other.arg(otherValue).isValue()
                && one.arg(value) != other.arg(otherValue)
                && one.arg(1 - value) == other.arg(1 - otherValue);
    }

    /** A flag for each action can outnumber the state, so the share may also be of the symbols that are not Bool. */
    private boolean isMany(Set<Symbol> constants, double share) {
        return constants.size() >= Math.max(FEWEST_DEFINED, share * symbols.size())
                || countData(constants) >= Math.max(FEWEST_DEFINED, share * dataSymbols);
    }

    private static int countData(Collection<Symbol> symbols) {
        int count = 0;
        for (Symbol symbol : symbols) {
            count += symbol.range().isBool() ? 0 : 1;
        }
        return count;
    }

    private boolean isGreaterPart(List<Term> formulas) {
        return 2 * job.elimination().openSubterms(formulas).size()
                >= job.elimination().openSubterms(conjuncts).size();
    }
}
