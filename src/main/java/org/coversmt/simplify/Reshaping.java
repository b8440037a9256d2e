package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.simplify.range.Folding;
import org.coversmt.simplify.range.Ranges;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/** Merges and widens cases: it tries the {@link PrimeForms} of a formula, factored, and then those of its parts in context. */
final class Reshaping {
    /** With more different atoms than this, prime forms are seldom smaller. */
    private static final int MOST_ATOMS = 40;

    private static final int MOST_ATOMS_WITHOUT_NUMBERS = 16;

    private static final long TICKS_PER_FORM = 40_000;
    private static final int MOST_ROUNDS = 3;

    /** It also bounds the recursion. */
    private static final int MOST_DEPTH = 3;

    /** Factoring seldom saves more than this share of the literals. */
    private static final int GROWTH_BEFORE_FACTORING = 4;

    private final Context context;
    private final Workspace workspace;
    private final TermFactory terms;
    private final List<Term> hints = new ArrayList<>();

    /** The hint is an earlier shape of the formula, whose atoms may have been pruned too soon. */
    Reshaping(Context context, Term hint) {
        this.context = context;
        this.workspace = context.workspace;
        this.terms = context.terms;
        if (Size.of(hint).ownAtoms.size() <= MOST_ATOMS) {
            hints.add(hint);
        }
    }

    /** Whether atoms repeat or are related, other than as the bounds of a conjunction are, which pruning has dealt with. */
    static boolean mayHelp(TermFactory terms, Term formula, Size size) {
        if (size.hasChoices || size.atoms > size.ownAtoms.size()) {
            return true;
        }
        for (Term atom : size.ownAtoms.keys()) {
            if (atom.isEquation() && atom.arg(0).sort().isEnumeration()) {
                return size.atoms > 1;
            }
        }
        return formula.hasNumbers() && Junctions.conjuncts(terms, formula).size() < size.atoms;
    }

    Term improved(Term formula, int depth) {
        Size size = Size.of(formula);
        if (context.isExhausted() || !mayHelp(terms, formula, size)) {
            return formula;
        }
        Term best = smaller(formula, depth == 0 ? polished(formula) : formula);
        for (int round = 0;
                round < MOST_ROUNDS
                        && size.ownAtoms.size() <= (formula.hasNumbers() ? MOST_ATOMS : MOST_ATOMS_WITHOUT_NUMBERS);
                round++) {
            Term before = best;
            best = enumerated(best);
            if (best == before || Size.of(best).atoms <= 2) {
                break;
            }
        }
        return depth < MOST_DEPTH && Size.of(best).atoms > 3 ? smaller(best, byParts(best, depth)) : best;
    }

    private Term enumerated(Term formula) {
        int mostLiterals = GROWTH_BEFORE_FACTORING * Size.of(formula).atoms;
        Term best = formula;
        PrimeForms intact = null;
        for (Kind kind : List.of(Kind.AND, Kind.OR)) {
            PrimeForms forms = intact != null ? intact : attempt(() -> new PrimeForms(context, formula, hints));
            Term form = forms == null ? null : attempt(() -> forms.as(kind, mostLiterals));
            // A search that was stopped may have left its solver half-way.
            intact = form == null ? null : forms;
            best = form == null ? best : smaller(best, polished(form));
        }
        return best;
    }

    /** The compound operands of a junction beside its literals, all together and then each beside all others. */
    private Term byParts(Term formula, int depth) {
        Kind kind = Junctions.kindOf(formula);
        if (kind == null) {
            return formula;
        }
        List<Term> operands = new ArrayList<>(Junctions.operands(terms, kind, formula));
        List<Term> compound = operands.stream()
                .filter(operand -> operand.atom().isConnective())
                .toList();
        if (compound.size() > 1 && compound.size() < operands.size()) {
            operands.removeAll(new HashSet<>(compound));
            operands.add(terms.junction(kind, compound));
        }
        int mark = context.mark();
        for (int i = 0; i < operands.size() && !context.isExhausted(); i++) {
            workspace.budget().spend(operands.size());
            for (int other = 0; other < operands.size(); other++) {
                context.assume(other == i ? terms.bool(true) : terms.withSign(operands.get(other), kind == Kind.AND));
            }
            operands.set(i, improved(operands.get(i), depth + 1));
            context.forget(mark);
        }
        return Ranges.merged(workspace, Shapes.junction(terms, kind, operands));
    }

    private Term polished(Term formula) {
        Term merged = Ranges.merged(workspace, formula);
        Term factored = Factoring.of(workspace, merged);
        if (factored == merged) {
            return merged;
        }
        return Ranges.merged(
                workspace,
                new Folding(workspace).rewrite(new Pruning(context, true).pruned(Ranges.merged(workspace, factored))));
    }

    private <T> @Nullable T attempt(Supplier<@Nullable T> work) {
        return context.isExhausted()
                ? null
                : workspace.budget().attempt(Math.min(TICKS_PER_FORM, context.ticksLeft()), work);
    }

    private static Term smaller(Term best, Term candidate) {
        return candidate != best && Size.isSmaller(candidate, best) ? candidate : best;
    }
}
