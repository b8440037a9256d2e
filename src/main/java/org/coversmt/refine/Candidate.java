package org.coversmt.refine;

import java.util.List;
import org.coversmt.model.Model;
import org.coversmt.model.NumberTable;
import org.coversmt.model.Values;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** An assignment that satisfies the clauses, congruence and arithmetic, with every other function taken as uninterpreted. */
public interface Candidate {
    TermFactory terms();

    Budget budget();

    /** Every application that the solver knows, constants included, arguments first. */
    List<Term> applications();

    /** The equations between arrays or datatype values that are false. */
    List<Term> falseEquations();

    /** For a known term, its element in the model; for an array or a datatype value, its class. */
    int element(Term term);

    NumberTable numbers();

    /** The table of structured values. The sizes of the uninterpreted sorts are fixed by asking for it. */
    Values values();

    /** The candidate as a model, once the theories of all its sorts have accepted it. */
    Model model();

    boolean hasLemma(Term lemma);

    /** Asserts a formula that holds in every model of the theory, once the refinement has returned. */
    void addLemma(Term lemma);

    /** Whether any lemma has been added to this candidate. */
    boolean isRefuted();
}
