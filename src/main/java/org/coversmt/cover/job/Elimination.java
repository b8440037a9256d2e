package org.coversmt.cover.job;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.axiom.Axioms;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermByteMap;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.jspecify.annotations.Nullable;

/** Which symbols a cover eliminates, and so which terms are open. As a predicate, it tests for being open. */
public final class Elimination extends TermWalker implements Predicate<Term> {
    private static final int BITS_PER_SYMBOL = 256;
    private static final int UNSEEN = 0;
    private static final int KEPT = 1;

    /** Open, and made of applications alone, apart from an equation or {@code distinct} at the top. */
    private static final int FLAT = 2;

    /** Open in a way that takes a case split: under a connective or an {@code ite}, or as a Bool argument. */
    private static final int BRANCHING = 3;

    /**
     * Open within an operator or an order of arithmetic. A number that is only ever equated is like any other element.
     */
    private static final int ARITHMETIC = 4;
    /** Open as a word, or within an operator on words. The other stages would take such a word for an element that may be new. */
    private static final int WORDS = 5;

    /** By serial, less {@link #firstSerial}: a hash set of symbols costs several cache misses for each constant. */
    private final BitSet listed = new BitSet();

    private final int firstSerial;

    /** A few symbols that lie far apart are cheaper in a set, and those from this serial on are there. */
    private final int sparseFrom;

    private final Set<Symbol> sparse = new HashSet<>();
    private final boolean listsKept;
    private final boolean eliminatesVariables;
    private boolean eliminatesOperators;
    private boolean listsFunctions;
    private boolean namesWords;
    private @Nullable Axioms fixing;
    private final TermByteMap shapes = new TermByteMap();

    private Elimination(Collection<Symbol> symbols, boolean listsKept, boolean eliminatesVariables) {
        int least = symbols.isEmpty() ? 0 : Integer.MAX_VALUE;
        for (Symbol symbol : symbols) {
            least = Math.min(least, symbol.serial());
        }
        firstSerial = least;
        sparseFrom = (int) Math.min(Integer.MAX_VALUE, least + BITS_PER_SYMBOL * (symbols.size() + 1L));
        for (Symbol symbol : symbols) {
            addVariable(symbol);
        }
        this.listsKept = listsKept;
        this.eliminatesVariables = eliminatesVariables;
    }

    /** Eliminates these symbols and no others. */
    public static Elimination ofExactly(Collection<Symbol> symbols) {
        return new Elimination(symbols, false, false);
    }

    /** Eliminates these symbols and every free variable. */
    public static Elimination ofVariablesAnd(Collection<Symbol> symbols) {
        return new Elimination(symbols, false, true);
    }

    /** Eliminates every free variable, and every declared symbol but these. */
    public static Elimination ofAllBut(Collection<Symbol> symbols) {
        return new Elimination(symbols, true, true);
    }

    /** The same, but the symbols that axioms fix stay too. */
    public static Elimination ofAllBut(Collection<Symbol> symbols, Axioms axioms) {
        Elimination elimination = ofAllBut(symbols);
        elimination.fixing = axioms;
        return elimination;
    }

    /** Under this, every term is open that has a symbol other than a value or an undef. No cover is taken with it. */
    public static Elimination ofEverything() {
        Elimination elimination = ofAllBut(Set.of());
        elimination.eliminatesOperators = true;
        return elimination;
    }

    public boolean eliminates(Symbol symbol) {
        return switch (symbol.role()) {
            case DECLARED -> isListed(symbol) != listsKept && (fixing == null || !fixing.fixes(symbol));
            case VARIABLE -> eliminatesVariables || isListed(symbol);
            case OPERATOR, PRODUCT, RECURSIVE, SELECT, STORE, CONSTANT_ARRAY, CONSTRUCTOR, SELECTOR, TESTER ->
                eliminatesOperators;
            case UNDEF, VALUE -> false;
        };
    }

    /** False only if every eliminated symbol is a constant. */
    public boolean mayHaveFunctions() {
        return listsKept || listsFunctions;
    }

    /** Also eliminates a variable that has just been made. */
    public void addVariable(Symbol variable) {
        listsFunctions |= variable.arity() > 0;
        if (variable.serial() < sparseFrom) {
            listed.set(variable.serial() - firstSerial);
        } else {
            sparse.add(variable);
        }
    }

    private boolean isListed(Symbol symbol) {
        return symbol.serial() >= firstSerial
                && (symbol.serial() < sparseFrom ? listed.get(symbol.serial() - firstSerial) : sparse.contains(symbol));
    }

    public boolean isOpen(Term term) {
        return shape(term) != KEPT;
    }

    @Override
    public boolean test(Term term) {
        return isOpen(term);
    }

    /** Hands on a result, which must mention no eliminated symbol. */
    public Term requireKept(Term result) {
        if (isOpen(result)) {
            throw new IllegalStateException("a result still mentions "
                    + symbolsIn(List.of(result)).iterator().next());
        }
        return result;
    }

    /** Whether an eliminated symbol takes part in arithmetic. */
    public boolean needsArithmetic(Term term) {
        return shape(term) == ARITHMETIC;
    }

    public boolean needsArithmetic(List<Term> formulas) {
        for (Term formula : formulas) {
            if (needsArithmetic(formula)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some of the formulas need arithmetic or words. */
    public boolean needsTheory(List<Term> formulas) {
        for (Term formula : formulas) {
            if (shape(formula) >= ARITHMETIC) {
                return true;
            }
        }
        return false;
    }

    /** Whether a term has an open word, which only {@code cover.words} may eliminate. */
    public boolean needsWords(Term term) {
        return term.hasWords() && shape(term) == WORDS;
    }

    /** Promises, before any term is asked about, that the formula equates each open word with a kept one. */
    public void assumeNamedWords() {
        namesWords = true;
    }

    /** Eliminates just these symbols, from a part of the same formula. */
    Elimination only(Collection<Symbol> symbols) {
        Elimination part = ofExactly(symbols);
        part.namesWords = namesWords;
        return part;
    }

    /** Whether an open formula is a literal that congruence closure can take as it is. */
    public boolean isFlatLiteral(Term formula) {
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
        if (known != UNSEEN) {
            return known;
        }
        walk(term);
        return shapes.get(term);
    }

    @Override
    protected boolean enter(Term term) {
        return shapes.get(term) == UNSEEN;
    }

    @Override
    protected void leave(Term term) {
        int shape = term.isApplication() && eliminates(term.symbol()) ? FLAT : KEPT;
        for (int i = 0; i < term.arity(); i++) {
            int ofArgument = shapes.get(term.arg(i));
            if (ofArgument != KEPT) {
                shape = Math.max(shape, term.arg(i).isBool() || term.kind() == Kind.ITE ? BRANCHING : FLAT);
                shape = Math.max(Math.max(shape, ofArgument), term.kind().isArithmetic() ? ARITHMETIC : KEPT);
            }
        }
        if (shape != KEPT
                && term.hasWords()
                && (term.kind() == Kind.WORD || (term.sort().isWord() && !namesWords))) {
            shape = WORDS;
        }
        shapes.put(term, shape);
    }

    /** The open subterms of some formulas, arguments first. */
    public TermIntMap openSubterms(List<Term> formulas) {
        TermIntMap found = new TermIntMap();
        TermWalker walker = new TermWalker() {
            @Override
            protected boolean enter(Term term) {
                return isOpen(term) && !found.contains(term);
            }

            @Override
            protected void leave(Term term) {
                found.add(term);
            }
        };
        for (Term formula : formulas) {
            walker.walk(formula);
        }
        return found;
    }

    /** The eliminated symbols of some formulas, in a fixed order. */
    public Set<Symbol> symbolsIn(List<Term> formulas) {
        Set<Symbol> symbols = new LinkedHashSet<>();
        for (Term term : openSubterms(formulas).keys()) {
            if (term.isApplication() && eliminates(term.symbol())) {
                symbols.add(term.symbol());
            }
        }
        return symbols;
    }
}
