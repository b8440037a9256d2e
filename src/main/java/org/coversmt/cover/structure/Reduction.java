package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Constructor;
import org.coversmt.term.Datatype;
import org.coversmt.term.Kind;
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
    private Term formula;

    /** The job's elimination must be its own, since symbols are added to it. */
    Reduction(Job job, Term given) {
        this.job = job;
        this.terms = job.terms();
        formula = given;
        Unfolding unfolding = new Unfolding(job);
        Witnesses witnesses = new Witnesses(job);
        Term before;
        do {
            before = formula;
            formula = witnesses.withDifferences(unfolding.of(witnesses.withDefinitions(formula)));
        } while (formula != before);
        addDatatypeFacts(unfolding);
        formula = withFunctions(formula);
    }

    Term formula() {
        return formula;
    }

    /** An open value has just one constructor, and a selector of another sees no more of it than its fields. */
    private void addDatatypeFacts(Unfolding unfolding) {
        Set<Term> seen = new HashSet<>();
        List<Term> all = new ArrayList<>(List.of(formula));
        for (int i = 0; i < all.size(); i++) {
            for (Term term : job.elimination().openSubterms(List.of(all.get(i))).keys()) {
                Term value = term.has(Symbol.Role.SELECTOR) || term.has(Symbol.Role.TESTER) ? term.arg(0) : null;
                if (value != null
                        && !value.has(Symbol.Role.CONSTRUCTOR)
                        && !value.sort().isRecursive()
                        && seen.add(term)) {
                    all.add(unfolding.of(factsOf(term, value)));
                }
            }
        }
        formula = terms.and(all);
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

    /** A term of the result for which functions would not be exact, or null if there is none. */
    @Nullable
    Term obstacle() {
        boolean compares = false;
        Set<Symbol> compared = new HashSet<>();
        List<Term> subterms = Subterms.of(formula).keys();
        for (Term term : subterms) {
            for (int i = 0; i < term.arity(); i++) {
                Term arg = term.arg(i);
                if (arg.sort().isStructured()
                        && seesWhole(term, i)
                        && arg.sort().hasArrays()) {
                    compares = true;
                    compared.addAll(Subterms.symbols(List.of(arg)));
                }
                if (arg.sort().isStructured() && job.isOpen(arg) && !isHarmless(term, i)) {
                    return term;
                }
            }
        }
        for (Term term : compares ? subterms : List.<Term>of()) {
            if (term.has(Symbol.Role.SELECT)
                    && job.isOpen(term)
                    && !isReadAtFewPlaces(term)
                    && Subterms.symbols(List.of(term.arg(0))).stream()
                            .anyMatch(symbol -> !symbol.isStructural()
                                    && symbol.range().isStructured()
                                    && compared.contains(symbol))) {
                return term;
            }
        }
        return null;
    }

    private boolean isReadAtFewPlaces(Term read) {
        return !job.isOpen(read.arg(0))
                && !terms.finiteValues(read.arg(1).sort()).isEmpty();
    }

    /** Whether a term depends on an argument other than by some of its elements or fields. */
    private static boolean seesWhole(Term term, int position) {

        return term.kind() != Kind.ITE
                && !(term.isRead() && position == 0)
                && !(term.has(Symbol.Role.STORE) && position != 1)
                && !term.has(Symbol.Role.CONSTANT_ARRAY);
    }

    private static boolean isHarmless(Term term, int position) {
        Term arg = term.arg(position);
        if (!term.isApplication() || term.has(Symbol.Role.STORE) || term.has(Symbol.Role.CONSTANT_ARRAY)) {
            return false;
        }
        return arg.has(Symbol.Role.CONSTRUCTOR)
                || (!seesWhole(term, position) && !arg.sort().isRecursive());
    }
}
