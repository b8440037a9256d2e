package org.coversmt.cover.words;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.word.Polynomial;
import org.jspecify.annotations.Nullable;

/** Where one eliminated constant occurs in the conjuncts that mention it. */
final class Uses {
    final Term variable;
    final List<Term> conjuncts;
    final Term formula;
    /** The subterms that hold the variable, arguments first. */
    final TermIntMap dependent = new TermIntMap();
    /** The terms of which it is an argument, each as often as it is. */
    final List<Term> parents = new ArrayList<>();
    /** The number of open subterms. */
    final int size;

    Uses(WordJob job, Term variable, List<Term> conjuncts) {
        this.variable = variable;
        this.conjuncts = conjuncts;
        formula = job.terms.and(conjuncts);
        TermIntMap open = job.job.elimination().openSubterms(conjuncts);
        size = open.size();
        job.job.spend(size);
        dependent.add(variable);
        for (Term term : open.keys()) {
            for (int i = 0; i < term.arity(); i++) {
                if (isIn(term.arg(i))) {
                    dependent.add(term);
                }
                if (term.arg(i) == variable) {
                    parents.add(term);
                }
            }
        }
    }

    boolean isIn(Term term) {
        return dependent.contains(term);
    }

    /** The conjunction of all conjuncts but one. */
    Term without(TermFactory terms, Term conjunct) {
        List<Term> rest = new ArrayList<>(conjuncts);
        rest.remove(conjunct);
        return terms.and(rest);
    }

    /** The one leaf of a polynomial that holds the variable, or null if there are none or several, or it is in a product. */
    @Nullable
    Term onlyLeaf(Polynomial polynomial) {
        List<Term> leaves = polynomial.leaves();
        leaves.removeIf(leaf -> !isIn(leaf));
        return leaves.size() == 1 && polynomial.coefficient(leaves.get(0)).signum() != 0 ? leaves.get(0) : null;
    }
}
