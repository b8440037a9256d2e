package org.coversmt.cover;

import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;

/** Which symbols a cover eliminates, and so which terms are open. As a predicate, it tests for being open. */
public final class Elimination extends TermWalker implements Predicate<Term> {
    private static final int KEPT = 0;

    /** Open, and made of applications alone, apart from an equation or {@code distinct} at the top. */
    private static final int FLAT = 1;

    /** Open in a way that takes a case split: under a connective or an {@code ite}, or as a Bool argument. */
    private static final int BRANCHING = 2;

    private final Set<Symbol> listed;
    private final boolean listsKept;
    private final boolean eliminatesVariables;
    private final TermIntMap shapes = new TermIntMap();

    private Elimination(Set<Symbol> listed, boolean listsKept, boolean eliminatesVariables) {
        this.listed = listed;
        this.listsKept = listsKept;
        this.eliminatesVariables = eliminatesVariables;
    }

    /** Eliminates these symbols and no others. */
    public static Elimination ofExactly(Set<Symbol> symbols) {
        return new Elimination(symbols, false, false);
    }

    /** Eliminates these symbols and every free variable. */
    public static Elimination ofVariablesAnd(Set<Symbol> symbols) {
        return new Elimination(symbols, false, true);
    }

    /** Eliminates every free variable, and every declared symbol but these. */
    public static Elimination ofAllBut(Set<Symbol> symbols) {
        return new Elimination(symbols, true, true);
    }

    public boolean eliminates(Symbol symbol) {
        return switch (symbol.role()) {
            case DECLARED -> listed.contains(symbol) != listsKept;
            case VARIABLE -> eliminatesVariables || listed.contains(symbol);
            case UNDEF, VALUE -> false;
        };
    }

    boolean isOpen(Term term) {
        return shape(term) != KEPT;
    }

    @Override
    public boolean test(Term term) {
        return isOpen(term);
    }

    /** Whether an open formula is a literal that congruence closure can take as it is. */
    boolean isFlatLiteral(Term formula) {
        Term atom = formula.atom();
        if (atom.kind() == Kind.EQUAL && !atom.isEquation()) {
            // An open atom that is equivalent to a kept formula is a function entry whose value has a name.
            Term open = atom.arg(isOpen(atom.arg(0)) ? 0 : 1);
            return isOpen(atom.arg(0)) != isOpen(atom.arg(1)) && open.isApplication() && shape(open) == FLAT;
        }
        return shape(atom) == FLAT && !(atom.kind() == Kind.DISTINCT && formula.isNegation());
    }

    private int shape(Term term) {
        int known = shapes.get(term);
        if (known != TermIntMap.ABSENT) {
            return known;
        }
        walk(term);
        return shapes.get(term);
    }

    @Override
    protected boolean enter(Term term) {
        return !shapes.contains(term);
    }

    @Override
    protected void leave(Term term) {
        int shape = term.isApplication() && eliminates(term.symbol()) ? FLAT : KEPT;
        for (int i = 0; i < term.arity(); i++) {
            int ofArgument = shapes.get(term.arg(i));
            if (ofArgument != KEPT) {
                shape = Math.max(shape, term.arg(i).isBool() || term.kind() == Kind.ITE ? BRANCHING : ofArgument);
            }
        }
        shapes.put(term, shape);
    }
}
