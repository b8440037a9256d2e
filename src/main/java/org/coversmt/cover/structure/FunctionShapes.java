package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The shapes in which an operation on arrays or datatype values may be taken for an uninterpreted function without making a cover
 * weaker. An open value is read, or is written by its fields; and an array that is read at an eliminated place is <em>free</em>: no
 * store or constant says what it holds, and nothing compares it, so that a witness may give it a new entry.
 */
final class FunctionShapes {
    private final Job job;

    /** The symbols that give arrays of which the whole matters. */
    private final Set<Symbol> compared = new HashSet<>();

    private FunctionShapes(Job job) {
        this.job = job;
    }

    /** A term of a formula that has none of these shapes, or null if there is none. */
    static @Nullable Term obstacle(Job job, Term formula) {
        FunctionShapes shapes = new FunctionShapes(job);
        List<Term> known = new ArrayList<>(List.of(formula));
        known.addAll(job.workspace().surroundings());
        Axioms axioms = job.workspace().axioms();
        for (Sort sort : axioms.constrainedSorts()) {
            for (ElementAxiom axiom : axioms.elementAxioms(sort)) {
                if (axiom instanceof OneVariableAxiom plain && plain.hasStructure()) {
                    known.add(plain.universal(job.terms()).body());
                }
            }
        }
        shapes.noteComparisons(known);
        for (Term term : job.elimination().openSubterms(List.of(formula)).keys()) {
            if (!shapes.fits(term)) {
                return term;
            }
        }
        return GrowingIndexes.obstacle(job, known);
    }

    /** Whether an array comes of free functions and of reads from those alone. */
    static boolean isOpaque(Term array) {
        Term source = source(array);
        return source.isApplication() && (!source.symbol().isStructural() || source.has(Symbol.Role.SELECTOR));
    }

    /** What an array is read from, at any depth. A selector on a value of another constructor reads nothing: it is a free function. */
    static Term source(Term array) {
        Term source = array;
        while (source.has(Symbol.Role.SELECT) || (source.has(Symbol.Role.SELECTOR) && !isMisapplied(source))) {
            source = source.arg(0);
        }
        return source;
    }

    private static boolean isMisapplied(Term selection) {
        Term value = selection.arg(0);
        return value.has(Symbol.Role.CONSTRUCTOR)
                && value.sort().datatype().of(selection.symbol()).symbol() != value.symbol();
    }

    private void noteComparisons(List<Term> formulas) {
        List<Term> wholes = new ArrayList<>();
        for (Term term : Subterms.of(formulas).keys()) {
            for (int i = 0; i < term.arity(); i++) {
                if (seesWhole(term, i) && term.arg(i).sort().hasArrays()) {
                    wholes.add(term.arg(i));
                }
            }
        }
        for (Symbol symbol : Subterms.symbols(wholes)) {
            if (isFreeFunction(symbol) && symbol.range().isStructured()) {
                compared.add(symbol);
            }
        }
    }

    /** Whether nothing but the formula says what a function gives, at least for some arguments. */
    static boolean isFreeFunction(Symbol symbol) {
        return !symbol.isStructural() || (symbol.role() == Symbol.Role.SELECTOR && symbol.isPartial());
    }

    private boolean fits(Term term) {
        for (int i = 0; i < term.arity(); i++) {
            Term arg = term.arg(i);
            if (arg.sort().isStructured() && job.isOpen(arg) && !isRead(term, i) && !isTakenByFields(term, arg)) {
                return false;
            }
        }
        return !term.has(Symbol.Role.SELECT) || isAtListedIndex(term) || isFree(term.arg(0));
    }

    /** A recursive value that is only tested is as good as the name of its constructor. */
    private static boolean isRead(Term term, int position) {
        return term.isRead()
                && position == 0
                && (term.has(Symbol.Role.TESTER) || !term.arg(0).sort().isRecursive());
    }

    private static boolean isTakenByFields(Term term, Term arg) {
        return arg.has(Symbol.Role.CONSTRUCTOR)
                && term.isApplication()
                && !term.has(Symbol.Role.STORE)
                && !term.has(Symbol.Role.CONSTANT_ARRAY);
    }

    /** Every index of such a read has a name, so it becomes one of a few kept terms. */
    private boolean isAtListedIndex(Term read) {
        return !job.isOpen(read.arg(0))
                && (read.arg(1).sort().isListed() || read.arg(1).sort().isWord());
    }

    private boolean isFree(Term array) {
        return isOpaque(array)
                && (compared.isEmpty() || Collections.disjoint(compared, Subterms.symbols(List.of(array))));
    }

    /** Whether a term depends on an argument other than by some of its elements or fields. */
    private static boolean seesWhole(Term term, int position) {
        return term.kind() != Kind.ITE
                && !(term.isRead() && position == 0)
                && !(term.has(Symbol.Role.STORE) && position != 1)
                && !term.has(Symbol.Role.CONSTANT_ARRAY);
    }
}
