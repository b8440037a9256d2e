package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.term.Constructor;
import org.coversmt.term.Datatype;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * Turns a formula into one with the same cover in which every operation on open arrays and datatype values may be taken
 * for an uninterpreted function. An eliminated array becomes an eliminated function, and a kept one is read as a function is.
 */
final class Reduction {
    private final Job job;
    private final TermFactory terms;

    private final Map<Symbol, Symbol> functions = new HashMap<>();
    private final Term defined;
    private Term formula;

    /** The job's elimination must be its own, since symbols are added to it. */
    Reduction(Job job, Term given) {
        this.job = job;
        this.terms = job.terms();

        Apart apart = new Apart(job, given);
        Unfolding unfolding = new Unfolding(job, apart);
        Witnesses witnesses = new Witnesses(job, apart, Subterms.of(given).size());
        defined = definedForm(unfolding, witnesses, witnesses.withBranchesJoined(given));
        formula = defined;
        // From here on nothing is defined, so an array that is still eliminated is free to differ from another.
        boolean instantiates = axiomsHaveStructure(job);
        Set<Term> added = new HashSet<>();
        Term before;
        do {
            before = formula;
            List<Term> facts = new ArrayList<>(datatypeFacts());
            facts.addAll(instantiates ? OpenInstantiator.instancesFor(job, List.of(formula)) : List.of());
            facts.removeIf(fact -> !added.add(fact));
            facts.add(0, formula);
            formula = unfolding.of(witnesses.withDifferences(terms.and(facts)));
        } while (formula != before);
        formula = withFunctions(formula);
    }

    /** What {@link #defined} would be, with every eliminated record written by its fields as well. */
    static Term definedForm(Job job, Term given) {
        Apart apart = new Apart(job, given);
        Unfolding unfolding = new Unfolding(job, apart);
        Witnesses witnesses = new Witnesses(job, apart, Subterms.of(given).size());
        Term formula = witnesses.withBranchesJoined(given);
        Term defined;
        do {
            defined = definedForm(unfolding, witnesses, formula);
            formula = witnesses.withRecordsOpened(defined, sort -> true);
        } while (formula != defined);
        return defined;
    }

    private static Term definedForm(Unfolding unfolding, Witnesses witnesses, Term given) {
        Term formula = given;
        Term before;
        do {
            before = formula;
            formula = unfolding.of(witnesses.withDefinitions(formula));
        } while (formula != before);
        return formula;
    }

    /** Whether instances of axioms have arrays or datatypes, and so must be reduced with the formula. */
    static boolean axiomsHaveStructure(Job job) {
        Axioms axioms = job.workspace().axioms();
        for (Sort sort : axioms.constrainedSorts()) {
            for (ElementAxiom axiom : axioms.elementAxioms(sort)) {
                if (axiom instanceof OneVariableAxiom plain && plain.hasStructure()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The formula after the steps that keep it equivalent, for some values of the eliminated symbols. */
    Term defined() {
        return defined;
    }

    Term formula() {
        return formula;
    }

    /** An open value has just one constructor, and a selector of another sees no more of it than its fields. */
    private List<Term> datatypeFacts() {
        List<Term> facts = new ArrayList<>();
        for (Term term : job.elimination().openSubterms(List.of(formula)).keys()) {
            Term value = term.has(Symbol.Role.SELECTOR) || term.has(Symbol.Role.TESTER) ? term.arg(0) : null;
            if (value != null
                    && !value.has(Symbol.Role.CONSTRUCTOR)
                    && (term.has(Symbol.Role.TESTER) || !value.sort().isRecursive())) {
                facts.add(factsOf(term, value));
            }
        }
        return facts;
    }

    private Term factsOf(Term term, Term value) {
        Datatype datatype = value.sort().datatype();
        Constructor own = datatype.of(term.symbol());
        List<Term> facts = new ArrayList<>();
        List<Term> tests = new ArrayList<>();
        for (Constructor other : datatype.constructors()) {
            Term test = terms.apply(other.tester(), value);
            tests.add(test);
            if (other != own) {
                facts.add(terms.implies(
                        test,
                        term.has(Symbol.Role.TESTER)
                                ? terms.not(term)
                                : terms.equal(term, terms.apply(term.symbol(), other.rebuilding(terms, value)))));
            }
        }
        facts.add(term.has(Symbol.Role.TESTER) ? terms.or(tests) : terms.bool(true));
        return terms.and(facts);
    }

    /** A read of an eliminated array, or of what an eliminated function gives, is a function of one more argument. */
    private Term withFunctions(Term unfolded) {
        return new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return term.hasStructure() && job.isOpen(term) ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                if (!term.has(Symbol.Role.SELECT) || !job.eliminates(args[0])) {
                    return super.rebuild(term, args);
                }
                Symbol function = functions.computeIfAbsent(args[0].symbol(), array -> {
                    List<Sort> domain = new ArrayList<>(array.domain());
                    domain.add(args[1].sort());
                    Symbol made = terms.fresh(array.name(), domain, term.sort());
                    job.elimination().addVariable(made);
                    return made;
                });
                return terms.apply(
                        function,
                        Stream.concat(args[0].args().stream(), Stream.of(args[1]))
                                .toArray(Term[]::new));
            }
        }.rewrite(unfolded);
    }
}
