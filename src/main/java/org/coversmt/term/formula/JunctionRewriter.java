package org.coversmt.term.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the conjunctions and disjunctions of a formula from the inside out, and leaves its atoms as they are. Nested
 * junctions of one kind count as one, unless the inner one is shared, so a pass takes linear time.
 */
public abstract class JunctionRewriter extends OperandWalker implements Predicate<Term> {
    protected final TermFactory terms;
    private final Map<Term, Term> results = new HashMap<>();
    private final Set<Term> shared = new HashSet<>();

    protected JunctionRewriter(TermFactory terms) {
        this.terms = terms;
    }

    /** The operands that replace those of a junction; the same ones leave it as it was written. */
    protected abstract List<Term> junction(Kind kind, List<Term> operands);

    protected Term join(Kind kind, List<Term> operands) {
        return Shapes.junction(terms, kind, operands);
    }

    public final Term rewrite(Term formula) {
        TermIntMap reached = new TermIntMap();
        reached.add(formula.atom());
        for (int index = 0; index < reached.size(); index++) {
            Term parent = reached.key(index);
            for (int i = 0; parent.isConnective() && i < parent.arity(); i++) {
                if (parent.arg(i).atom().isConnective()
                        && !reached.add(parent.arg(i).atom())) {
                    shared.add(parent.arg(i).atom());
                }
            }
        }
        walk(formula);
        return results.getOrDefault(formula, formula);
    }

    /** Whether a junction is opened within one of its own kind. A small one is, even if it is shared. */
    @Override
    public final boolean test(Term junction) {
        Term atom = junction.atom();
        return !shared.contains(atom)
                || (atom.arity() == 2
                        && !atom.arg(0).atom().isConnective()
                        && !atom.arg(1).atom().isConnective());
    }

    @Override
    protected final @Nullable List<Term> enter(Term formula) {
        if (!formula.atom().isConnective() || results.containsKey(formula)) {
            return null;
        }
        Kind kind = Junctions.kindOf(formula);
        if (kind == null) {
            return formula.args();
        }
        boolean wasShared = shared.remove(formula.atom());
        List<Term> operands = Junctions.operands(terms, kind, formula, this);
        if (wasShared) {
            shared.add(formula.atom());
        }
        return operands;
    }

    @Override
    protected final void leave(Term formula, List<Term> operands) {
        List<Term> rewritten = new ArrayList<>(operands.size());
        for (Term operand : operands) {
            rewritten.add(operand.atom().isConnective() ? results.getOrDefault(operand, operand) : operand);
        }
        Kind kind = Junctions.kindOf(formula);
        if (kind == null) {
            results.put(formula, terms.withArguments(formula, rewritten.toArray(new Term[0])));
        } else {
            List<Term> replaced = junction(kind, rewritten);
            results.put(
                    formula,
                    replaced.equals(operands) && !hasOpened(formula, operands) ? formula : join(kind, replaced));
        }
    }

    /** Whether to join operands again although none has changed, because they came from nested junctions. */
    protected boolean hasOpened(Term junction, List<Term> operands) {
        return false;
    }
}
