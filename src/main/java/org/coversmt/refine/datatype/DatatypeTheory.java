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
import org.jspecify.annotations.Nullable;

/**
 * Each constructor term gets its testers and selectors, and congruence then gives injectivity and clashes. A class without
 * a constructor is split if it is tested or selected from, or its sort is not recursive, and so may be finite. Any other
 * can have a value of its own.
 */
public final class DatatypeTheory implements Refinement {
    private static final int FEW_CONSTRUCTORS = 6;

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
            if (term.has(Symbol.Role.TESTER) && isWide(term.arg(0)) && candidate.element(term) == 1) {
                denyIfOther(candidate, term, built.get(candidate.element(term.arg(0))));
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

    /** With many constructors, each constructor term gets another's tester only once a candidate has made that true. */
    private static boolean isWide(Term value) {
        return value.sort().datatype().constructors().size() > FEW_CONSTRUCTORS;
    }

    private static void denyIfOther(Candidate candidate, Term test, @Nullable Term built) {
        if (built != null && built.sort().datatype().of(test.symbol()).symbol() != built.symbol()) {
            candidate.addLemma(candidate.terms().not(candidate.terms().apply(test.symbol(), built)));
        }
    }

    private static void describe(Candidate candidate, Term term) {
        TermFactory terms = candidate.terms();
        Datatype datatype = term.sort().datatype();
        Constructor own = datatype.of(term.symbol());
        List<Term> facts = new ArrayList<>();
        for (Constructor constructor : isWide(term) ? List.of(own) : datatype.constructors()) {
            facts.add(terms.withSign(terms.apply(constructor.tester(), term), constructor == own));
        }
        for (int i = 0; i < term.arity(); i++) {
            facts.add(terms.equal(terms.apply(own.selectors().get(i), term), term.arg(i)));
        }
        candidate.budget().spend(facts.size());
        facts.stream().filter(fact -> !candidate.hasLemma(fact)).forEach(candidate::addLemma);
    }
}
