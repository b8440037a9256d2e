package org.coversmt.cover.words;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordValues;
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

    private @Nullable ListMap<Term, Term> above;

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

    /** The term of which another is an argument, or null unless that is its only use. */
    @Nullable
    Term onlyParent(Term term) {
        if (above == null) {
            above = new ListMap<>();
            for (Term parent : dependent.keys()) {
                for (Term arg : parent.args()) {
                    above.add(arg, parent);
                }
            }
        }
        return above.get(term).size() == 1 ? above.get(term).get(0) : null;
    }

    /** The position of the one operand that holds the variable, or -1 if there are two or the term is no operation on words. */
    int onlyOperand(Term term) {
        if (term.kind() != Kind.WORD || (term.arity() == 2 && isIn(term.arg(0)) == isIn(term.arg(1)))) {
            return -1;
        }
        return isIn(term.arg(0)) ? 0 : 1;
    }

    /** Whether a word is the variable or its negation, plus words without it. */
    boolean isUnitSum(WordJob job, Term word) {
        Polynomial sum = job.polynomials.of(word);
        return onlyLeaf(sum) == variable
                && WordValues.signed(sum.coefficient(variable), word.width())
                        .abs()
                        .equals(BigInteger.ONE);
    }
}
