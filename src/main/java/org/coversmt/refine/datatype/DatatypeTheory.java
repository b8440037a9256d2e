package org.coversmt.refine.datatype;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.refine.Candidate;
import org.coversmt.refine.Refinement;
import org.coversmt.term.Constructor;
import org.coversmt.term.Datatype;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * Each constructor term gets its testers and selectors, and congruence then gives injectivity and clashes. A class without
 * a constructor is split if it is tested or selected from, or its sort is not recursive, and so may be finite. Any other
 * can have a value of its own.
 */
public final class DatatypeTheory implements Refinement {
    @Override
    public boolean accepts(Candidate candidate) {
        TermFactory terms = candidate.terms();
        Map<Integer, Term> built = constructed(candidate);
        Map<Integer, Term> toSplit = new LinkedHashMap<>();
        for (Term term : candidate.applications()) {
            if (term.has(Symbol.Role.CONSTRUCTOR)) {
                describe(candidate, term);
            } else if (term.sort().isDatatype() && !term.sort().isRecursive()) {
                toSplit.putIfAbsent(candidate.element(term), term);
            }
            if (term.has(Symbol.Role.TESTER) || term.has(Symbol.Role.SELECTOR)) {
                toSplit.putIfAbsent(candidate.element(term.arg(0)), term.arg(0));
            }
        }
        toSplit.keySet().removeAll(built.keySet());
        for (Term term : toSplit.values()) {
            List<Term> cases = new ArrayList<>();
            for (Constructor constructor : term.sort().datatype().constructors()) {
                cases.add(terms.apply(constructor.tester(), term));
                candidate.addLemma(terms.implies(
                        cases.get(cases.size() - 1), terms.equal(term, constructor.rebuilding(terms, term))));
            }
            candidate.addLemma(terms.or(cases));
        }
        if (!candidate.isRefuted()) {
            Cycles.exclude(candidate, built);
        }
        return !candidate.isRefuted();
    }

    /** By class, a constructor term that is in it. */
    public static Map<Integer, Term> constructed(Candidate candidate) {
        Map<Integer, Term> built = new LinkedHashMap<>();
        for (Term term : candidate.applications()) {
            if (term.has(Symbol.Role.CONSTRUCTOR)) {
                built.putIfAbsent(candidate.element(term), term);
            }
        }
        return built;
    }

    private static void describe(Candidate candidate, Term term) {
        TermFactory terms = candidate.terms();
        Datatype datatype = term.sort().datatype();
        Constructor own = datatype.of(term.symbol());
        List<Term> facts = new ArrayList<>();
        for (Constructor constructor : datatype.constructors()) {
            facts.add(terms.withSign(terms.apply(constructor.tester(), term), constructor == own));
        }
        for (int i = 0; i < term.arity(); i++) {
            facts.add(terms.equal(terms.apply(own.selectors().get(i), term), term.arg(i)));
        }
        candidate.budget().spend(facts.size());
        facts.stream().filter(fact -> !candidate.hasLemma(fact)).forEach(candidate::addLemma);
    }
}
