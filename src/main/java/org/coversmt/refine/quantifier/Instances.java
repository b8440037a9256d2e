package org.coversmt.refine.quantifier;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.axiom.Universal;
import org.coversmt.refine.Candidate;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;

/** The instances that a solver has been given, and the generations of its terms: how many instances in a row it took to make each. */
final class Instances {
    record Instance(Universal axiom, List<Term> tuple, int generation) {}

    private final List<Instance> made = new ArrayList<>();
    private final TermIntMap generations = new TermIntMap();
    private final IntVector marks = new IntVector();

    List<Instance> all() {
        return made;
    }

    /** Gives a generation to those subterms that have none. */
    void date(Term root, int generation) {
        new TermWalker() {
            @Override
            protected boolean enter(Term term) {
                return !generations.contains(term);
            }

            @Override
            protected void leave(Term term) {
                int latest = generation;
                for (int i = 0; i < term.arity(); i++) {
                    latest = Math.max(latest, generations.get(term.arg(i)));
                }
                generations.put(term, latest);
            }
        }.walk(root);
    }

    /** A term that a theory has made counts as one later than its parts. */
    int generation(Term term) {
        if (!generations.contains(term)) {
            int latest = 0;
            for (Term arg : term.args()) {
                date(arg, 0);
                latest = Math.max(latest, generations.get(arg));
            }
            generations.put(term, latest + (term.arity() == 0 ? 0 : 1));
        }
        return generations.get(term);
    }

    /** Adds an instance to a candidate, and tells whether it is new. */
    boolean add(Candidate candidate, Instance instance) {
        Term lemma = instance.axiom.instance(candidate.terms(), candidate.budget(), instance.tuple);
        if (candidate.hasLemma(lemma)) {
            return false;
        }
        made.add(instance);
        date(lemma, instance.generation);
        candidate.addLemma(lemma);
        return true;
    }

    void push() {
        marks.add(made.size());
        marks.add(generations.size());
    }

    /** A scope that was opened before this began takes everything with it. */
    void pop() {
        generations.truncate(marks.isEmpty() ? 0 : marks.pop());
        made.subList(marks.isEmpty() ? 0 : marks.pop(), made.size()).clear();
    }
}
