package org.coversmt.axiom;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;

/**
 * Instantiates the axioms on the terms that formulas reach: their own, and those of the instances in turn. That is
 * complete, because the values of those terms, with one spare element for each unconstrained sort, form a model.
 */
public class Instantiator extends TermWalker {
    private final TermFactory terms;
    private final Axioms axioms;
    private final Budget budget;
    private final TermIntMap seen = new TermIntMap();
    private List<Term> instances = new ArrayList<>();
    private int axiomsKnown;

    // The applications among the terms seen, for axioms that come later: all that are not Bool, and the unary ones.
    private final ListMap<Sort, Term> bySort = new ListMap<>();
    private final ListMap<Symbol, Term> byFunction = new ListMap<>();

    /** A state to which an instantiator can return. */
    public record Mark(int terms, int axioms) {}

    public Instantiator(TermFactory terms, Axioms axioms, Budget budget) {
        this.terms = terms;
        this.axioms = axioms;
        this.budget = budget;
    }

    /**
     * The instances that the axioms added since the last call need: on the terms seen so far, and whatever the formula
     * is.
     */
    public final List<Term> instancesOfNewAxioms() {
        instances = new ArrayList<>();
        List<ElementAxiom> constraining = axioms.constrainingSince(axiomsKnown);
        for (ElementAxiom axiom : constraining) {
            for (Term element :
                    axiom.sort().isBool() ? List.of(terms.bool(true), terms.bool(false)) : bySort.get(axiom.sort())) {
                instantiate(List.of(axiom), element);
            }
        }
        for (UndefAxiom undef : axioms.undefSince(axiomsKnown)) {
            for (Term application : byFunction.get(undef.function())) {
                instantiate(List.of(undef), application.arg(0));
            }
            // Two undef axioms of one function can be inconsistent with no term at all.
            List<UndefAxiom> siblings = axioms.undefAxioms(undef.function());
            for (int i = 0; siblings.size() > 1 && i < siblings.size(); i++) {
                instantiate(
                        List.of(siblings.get(i)), terms.constant(siblings.get(i).source()));
            }
        }
        for (ElementAxiom axiom : constraining) {
            if (!axiom.sort().isBool() && axioms.elementAxioms(axiom.sort()).get(0) == axiom) {
                for (Symbol witness : axiom.witnesses()) {
                    walk(terms.constant(witness));
                }
            }
        }
        axiomsKnown = axioms.size();
        return closed();
    }

    public final boolean hasNewAxioms() {
        return axiomsKnown < axioms.size();
    }

    /** The instances for those terms of a formula that have not had theirs. */
    public final List<Term> instancesFor(Term formula) {
        instances = new ArrayList<>();
        walk(formula);
        return closed();
    }

    public final Mark mark() {
        return new Mark(seen.size(), axiomsKnown);
    }

    public final void forget(Mark mark) {
        for (int index = seen.size() - 1; index >= mark.terms(); index--) {
            Term term = seen.key(index);
            if (term.isApplication() && !term.isBool()) {
                bySort.removeLast(term.sort());
                if (term.arity() == 1) {
                    byFunction.removeLast(term.symbol());
                }
            }
        }
        seen.truncate(mark.terms());
        axiomsKnown = mark.axioms();
    }

    /** Whether an application needs the axioms of its sort. */
    protected boolean needsElementAxioms(Term application) {
        return true;
    }

    /** Whether applications need the undef axioms of their functions. */
    protected boolean needsUndefAxioms() {
        return true;
    }

    @Override
    protected final boolean enter(Term term) {
        if (!seen.add(term)) {
            return false;
        }
        if (term.isApplication() && !term.isBool()) {
            bySort.add(term.sort(), term);
            if (term.arity() == 1) {
                byFunction.add(term.symbol(), term);
            }
        }
        return true;
    }

    @Override
    protected final void leave(Term term) {
        if (!term.isApplication() || term.isBool()) {
            return;
        }
        if (needsElementAxioms(term)) {
            instantiate(axioms.elementAxioms(term.sort()), term);
        }
        if (term.arity() == 1 && needsUndefAxioms()) {
            instantiate(axioms.undefAxioms(term.symbol()), term.arg(0));
        }
    }

    private void instantiate(List<? extends ElementAxiom> selected, Term element) {
        for (ElementAxiom axiom : selected) {
            int before = terms.mark();
            instances.add(axiom.instance(terms, element));
            budget.spend(1L + terms.mark() - before);
        }
    }

    private List<Term> closed() {
        for (int i = 0; i < instances.size(); i++) {
            walk(instances.get(i));
        }
        return instances;
    }
}
