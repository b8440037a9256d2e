package org.coversmt.cover.job;

import java.util.List;
import org.coversmt.term.Term;

/** Hears how a cover is derived, in order to explain it. */
public interface Derivation {
    /** The rules of the paper, and the ways in which a fact is there from the start. */
    enum Rule {
        FLATTENING,
        SUPERPOSITION_RIGHT,
        SUPERPOSITION_LEFT,
        REFLEXION,
        DEMODULATION,
        RESOLUTION,
        PARAMODULATION,
        EXT_UNDEF
    }

    /** A literal that holds under some conditions, with the rule and the earlier steps that gave it. */
    interface Step {
        Term left();

        Term right();

        boolean isEquation();

        boolean isContradiction();

        List<Term> conditions();

        Rule rule();

        List<? extends Step> premises();

        int number();
    }

    /** Work begins on a conjunction; its facts are numbered from one. */
    void conjunction(List<Term> literals);

    /** An eliminated constant equals a term, and is replaced by it. */
    void definition(Term variable, Term value);

    /** Congruence closure gives a consequence over kept symbols. */
    void consequence(Term formula);

    void fact(Step fact);

    /** Axioms were instantiated on open terms. */
    void instances(List<Term> instances);

    /** A formula must be split into cases; each case follows as a conjunction. */
    void caseSplit(Term formula);

    /** The work goes on by a method that has no steps in the paper's calculus. */
    void note(String remark);

    void result(Term cover);
}
