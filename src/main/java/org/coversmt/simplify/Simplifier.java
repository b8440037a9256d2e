package org.coversmt.simplify;

import java.util.List;
import org.coversmt.simplify.present.Presentation;
import org.coversmt.simplify.range.Folding;
import org.coversmt.simplify.range.Ranges;
import org.coversmt.simplify.word.ShortForms;
import org.coversmt.simplify.word.WordRanges;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.word.WordFolding;
import org.jspecify.annotations.Nullable;

/**
 * Makes answers small without changing their meaning, modulo the axioms and where a given formula holds. No stage may
 * add atoms, and each has a count of steps, so the same input gives the same text on any machine.
 */
public final class Simplifier {
    private static final long TICKS_FOR_CHOICES = 50_000;
    private static final long TICKS_FOR_RESHAPING = 150_000;

    /** In a larger answer, the steps for choices and reshaping would be used up before they changed much. */
    private static final int MOST_ATOMS_TO_RESHAPE = 300;

    private static final int MOST_ATOMS_WITHOUT_NUMBERS = 60;

    /** Nobody reads a larger answer, and finding idioms in it takes as long as the cover did. */
    private static final int MOST_ATOMS_TO_PRESENT = 100_000;

    /** A conjunction without numbers that is wider than this is only pruned, since even a pass over it takes a noticeable time. */
    private static final int MOST_CONJUNCTS_TO_MEASURE = 2000;

    private final Workspace workspace;
    private final Term given;
    private final Context context;

    /** The given formula has no quantifier. */
    public Simplifier(Workspace workspace, Term given) {
        this.workspace = workspace.withOpaqueProducts();
        this.given = given;
        context = new Context(this.workspace, given);
    }

    /** A term of any sort. The body of a quantifier is simplified alone, and the quantifier is then like an atom. */
    public Term of(Term term) {
        return term.hasQuantifier()
                ? new OpaqueQuantifiers(workspace, this).simplified(term)
                : shortened(presented(shrunk(decidedBriefly(withFoldedWords(term)), true)));
    }

    /**
     * A quantifier-free formula that must be {@code true} or {@code false} if it can be. The source is that of a cover.
     * With {@code keepsClauses}, a conjunction of clauses stays one.
     */
    public Term ofCover(Term formula, @Nullable Source source, boolean keepsClauses) {
        Term small = ofFoldedCover(withFoldedWords(formula), source, keepsClauses);
        return keepsClauses || !small.hasWords() || hasOnlyFreeLiterals(small) ? small : shortened(small);
    }

    private Term withFoldedWords(Term term) {
        if (!term.hasWords()) {
            return term;
        }
        WordFolding folding = new WordFolding(context.terms, workspace.budget());
        return folding.rewrite(new WordRanges(context.terms, workspace.budget()).rewrite(folding.rewrite(term)));
    }

    private Term shortened(Term term) {
        if (!term.hasWords()) {
            return term;
        }
        Term folded = withFoldedWords(term);
        return folded.isBool()
                ? withFoldedWords(ShortForms.of(workspace, given, folded, Size.of(folded).atoms))
                : folded;
    }

    private Term ofFoldedCover(Term formula, @Nullable Source source, boolean keepsClauses) {
        if (given.isTrue() && hasOnlyFreeLiterals(formula)) {
            return formula.hasNumbers() ? presented(folded(formula)) : formula;
        }
        Term decided = given.isTrue()
                ? Constancy.decided(context, formula, source)
                : decidedBriefly(Constancy.decided(new Context(workspace, context.terms.bool(true)), formula, source));
        if (decided.kind() == Kind.AND
                && !decided.hasNumbers()
                && (decided.arity() > MOST_CONJUNCTS_TO_MEASURE || isPlainCube(decided))) {
            context.allow(Pruning.MOST_TICKS);
            return Presentation.ofConjuncts(context.terms, new Pruning(context, false).pruned(decided));
        }
        return presented(shrunk(decided, !keepsClauses));
    }

    /** Then no literal bears on another, and none has cases within it. Under axioms, one may have no model at all. */
    private boolean hasOnlyFreeLiterals(Term formula) {
        List<Term> conjuncts = formula.kind() == Kind.AND ? formula.args() : List.of(formula);
        for (Term conjunct : conjuncts) {
            if (!FreeLiterals.isComparing(conjunct) || conjunct.atom().hasCases() || conjunct.hasStructure()) {
                return false;
            }
        }
        return workspace.axioms().isEmpty()
                && FreeLiterals.others(workspace.axioms(), conjuncts).isEmpty();
    }

    /** Such a conjunction has no cases to merge: it can only lose literals. */
    private static boolean isPlainCube(Term conjunction) {
        for (int i = 0; i < conjunction.arity(); i++) {
            Term atom = conjunction.arg(i).atom();
            if (atom.isConnective()
                    || atom.hasCases()
                    || atom.hasStructure()
                    || (atom.isEquation() && atom.arg(0).sort().isEnumeration())) {
                return false;
            }
        }
        return true;
    }

    /** A formula without the operands that brief questions to a solver of this very workspace show to be idle. */
    public static Term pruned(Workspace workspace, Term given, Term formula) {
        Context context = new Context(workspace, given);
        context.allow(Pruning.MOST_TICKS);
        return Size.unlessLarger(formula, new Pruning(context, false).pruned(context.decided(formula)));
    }

    /** A conjunction of literals, which stays one. */
    public Term ofCube(Term cube) {
        if (!cube.hasNumbers() && !cube.hasWords()) {
            return cube;
        }
        Term shrunk = shrunk(cube, false);
        List<Term> literals = Junctions.conjuncts(context.terms, shrunk);
        for (Term literal : literals) {
            if (literal.atom().isConnective()) {
                context.allow(Pruning.MOST_TICKS);
                return new Pruning(context, false).pruned(cube);
            }
        }
        return context.terms.and(literals);
    }

    private Term decidedBriefly(Term term) {
        context.allow(Pruning.MOST_TICKS);
        return term.isBool() ? context.decided(term) : term;
    }

    private Term shrunk(Term term, boolean reshapes) {
        Size size = Size.of(term);
        Term folded = term.hasNumbers() || term.hasStructure() || size.hasChoices ? folded(term) : term;
        context.allow(Pruning.MOST_TICKS);
        Term best = Size.unlessLarger(folded, new Pruning(context, false).pruned(folded));
        best = best == folded || !best.hasNumbers() ? best : folded(best);
        size = best == term ? size : Size.of(best);
        if (size.atoms > (best.hasNumbers() ? MOST_ATOMS_TO_RESHAPE : MOST_ATOMS_WITHOUT_NUMBERS)) {
            return best;
        }
        if (size.hasChoices || (best.hasStructure() && readsStore(best))) {
            context.allow(TICKS_FOR_CHOICES);
            best = Size.unlessLarger(best, folded(new Pruning(context, true).pruned(best)));
            size = Size.of(best);
        }
        if (reshapes && best.isBool() && Reshaping.mayHelp(context.terms, best, size)) {
            context.allow(TICKS_FOR_RESHAPING);
            best = new Reshaping(context, term).improved(best, 0);
        }
        return best;
    }

    private static boolean readsStore(Term root) {
        for (Term term : Subterms.of(root).keys()) {
            if (term.has(Symbol.Role.SELECT) && term.arg(0).has(Symbol.Role.STORE)) {
                return true;
            }
        }
        return false;
    }

    private Term folded(Term term) {
        Term folded = Size.unlessLarger(term, new Folding(workspace).rewrite(term));
        return Size.unlessLarger(folded, Ranges.merged(workspace, folded));
    }

    private Term presented(Term term) {
        if (Size.of(term).atoms > MOST_ATOMS_TO_PRESENT) {
            return term;
        }
        Term positive = term.isNegation() && term.hasNumbers()
                ? Size.unlessLarger(term, new Folding(workspace).negation(term.atom()))
                : term;
        return Size.unlessLarger(positive, Presentation.of(workspace, positive));
    }
}
