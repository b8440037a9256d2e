package org.coversmt.refine.word;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Applications whose arguments have the same bits get a lemma if their results differ. Reads and stores are left to the theory of arrays. */
public final class WordCongruence implements Refinement {
    private final List<Term> applications;

    /** The applications take or give words. */
    public WordCongruence(List<Term> applications) {
        this.applications = applications;
    }

    @Override
    public boolean accepts(Candidate candidate) {
        candidate.budget().spend(applications.size());
        Map<IntTuple, Term> byArguments = new HashMap<>();
        for (Term application : applications) {
            if (application.has(Symbol.Role.SELECT) || application.has(Symbol.Role.STORE)) {
                continue;
            }
            int[] key = new int[application.arity() + 1];
            for (int i = 0; i < application.arity(); i++) {
                key[i] = candidate.element(application.arg(i));
            }
            key[application.arity()] = application.symbol().serial();
            Term twin = byArguments.putIfAbsent(new IntTuple(key), application);
            if (twin != null && candidate.element(twin) != candidate.element(application)) {
                equate(candidate, twin, application, false);
            }
        }
        return !candidate.isRefuted();
    }

    /** Adds that two terms of one operator are equal if their arguments are, perhaps taken in reverse. Returns whether that is new. */
    static boolean equate(Candidate candidate, Term first, Term second, boolean reversed) {
        TermFactory terms = candidate.terms();
        List<Term> premises = new ArrayList<>();
        for (int i = 0; i < first.arity(); i++) {
            premises.add(terms.equal(first.arg(i), second.arg(reversed ? first.arity() - 1 - i : i)));
        }
        return addIfNew(candidate, terms.implies(terms.and(premises), terms.equal(first, second)));
    }

    static boolean addIfNew(Candidate candidate, Term lemma) {
        boolean isNew = !candidate.hasLemma(lemma);
        if (isNew) {
            candidate.addLemma(lemma);
        }
        return isNew;
    }

    static BigInteger valueOf(Candidate candidate, Term word) {
        return candidate.numbers().word(word.sort(), candidate.element(word));
    }
}
