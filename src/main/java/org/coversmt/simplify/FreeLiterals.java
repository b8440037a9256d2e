package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.axiom.Axioms;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;

/**
 * Finds the literals that compare a term with a constant which nothing else mentions. Such a literal can be made true, and
 * can be made false, whatever else holds, so no solver need be asked about it. The results of a program are such.
 */
final class FreeLiterals {
    private FreeLiterals() {}

    static boolean isComparing(Term literal) {
        return literal.atom().kind() == Kind.EQUAL || literal.atom().isComparison();
    }

    /** The conjuncts that are not such literals. */
    static List<Term> others(Axioms axioms, List<Term> conjuncts) {
        TermIntMap all = Subterms.of(conjuncts);
        int[] uses = new int[all.size()];
        for (int index = 0; index < all.size(); index++) {
            Term term = all.key(index);
            for (int i = 0; i < term.arity(); i++) {
                uses[all.indexOf(term.arg(i))]++;
            }
        }
        for (Term conjunct : conjuncts) {
            uses[all.indexOf(conjunct)]++;
        }
        List<Term> others = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            Term atom = conjunct.atom();
            boolean alone = isComparing(conjunct) && uses[all.indexOf(conjunct)] == 1 && uses[all.indexOf(atom)] == 1;
            boolean free = false;
            for (int side = 0; side < 2 && alone; side++) {
                free |= uses[all.indexOf(atom.arg(side))] == 1 && isFree(axioms, atom.arg(side));
            }
            if (!free) {
                others.add(conjunct);
            }
        }
        return others;
    }

    /** Whether a term is a constant that no axiom mentions, of a sort in which each value has another beside it. */
    private static boolean isFree(Axioms axioms, Term term) {
        Sort sort = term.sort().isArray() ? term.sort().array().element() : term.sort();
        return term.isConstant()
                && term.has(Symbol.Role.DECLARED)
                && !axioms.fixes(term.symbol())
                && (sort.isBool()
                        || sort.isNumeric()
                        || sort.isWord()
                        || (sort.isUninterpreted() && axioms.allowsSpare(sort)));
    }
}
