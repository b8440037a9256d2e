package org.coversmt.theory;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.support.Budget;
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

    public Instantiator(TermFactory terms, Axioms axioms, Budget budget) {
        this.terms = terms;
        this.axioms = axioms;
        this.budget = budget;
    }

    /** The instances that are needed whatever the formula is. */
    public final List<Term> groundInstances() {
        instances = new ArrayList<>();
        for (Sort sort : axioms.constrainedSorts()) {
            if (sort.isBool()) {
                instantiate(axioms.elementAxioms(sort), terms.bool(true));
                instantiate(axioms.elementAxioms(sort), terms.bool(false));
            } else {
                for (Symbol witness : axioms.elementAxioms(sort).get(0).witnesses()) {
                    walk(terms.constant(witness));
                }
            }
        }
        for (UndefAxiom repeated : axioms.repeatedUndef()) {
            for (UndefAxiom undef : axioms.undefAxioms(repeated.function())) {
                instances.add(undef.instance(terms, terms.constant(undef.source())));
            }
        }
        return closed();
    }

    /** The instances for those terms of a formula that have not had theirs. */
    public final List<Term> instancesFor(Term formula) {
        instances = new ArrayList<>();
        walk(formula);
        return closed();
    }

    public final int mark() {
        return seen.size();
    }

    public final void forget(int mark) {
        seen.truncate(mark);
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
        return seen.add(term);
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

    private void instantiate(List<? extends Axiom> selected, Term element) {
        for (Axiom axiom : selected) {
            budget.spend(1);
            instances.add(axiom.instance(terms, element));
        }
    }

    private List<Term> closed() {
        for (int i = 0; i < instances.size(); i++) {
            walk(instances.get(i));
        }
        return instances;
    }
}
