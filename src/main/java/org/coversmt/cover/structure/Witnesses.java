package org.coversmt.cover.structure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Constructor;
import org.coversmt.term.Sort;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Structures;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** Replaces eliminated arrays and datatype values by what conjuncts say of them, over new eliminated parts. */
final class Witnesses {
    private final Job job;
    private final TermFactory terms;
    private final Structures structures;

    private final OldArrays oldArrays;
    private int openingsLeft;

    /** The job's elimination must be its own, since symbols are added to it. Recursive values are opened only so many times. */
    Witnesses(Job job, Apart apart, int mostOpenings) {
        openingsLeft = mostOpenings;
        this.job = job;
        oldArrays = new OldArrays(job, apart);
        this.terms = job.terms();
        this.structures = terms.structures();
    }

    Term withBranchesJoined(Term formula) {
        return oldArrays.withBranchesJoined(formula);
    }

    /** The formula with the plain definitions put in, and with one more constant replaced if any can be. */
    Term withDefinitions(Term given) {
        Term formula = Definitions.substituteAll(job, given);
        Map<Term, Term> values = new HashMap<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            boolean ofArrays = conjunct.isEquation() && conjunct.arg(0).sort().isArray() && job.isOpen(conjunct);
            Term solved = ofArrays && values.isEmpty() ? solved(formula, conjunct) : null;
            if (solved != null) {
                return solved;
            }
            if (values.isEmpty() && conjunct.atom().has(Symbol.Role.TESTER)) {
                openUp(conjunct, values);
            }
        }
        // The arrays and lists in a record must become constants, to be defined or turned into functions.
        return values.isEmpty()
                ? withRecordsOpened(
                        formula, sort -> sort.closure().stream().anyMatch(part -> part.isArray() || part.isRecursive()))
                : new Substitution(terms, values, job.budget()).rewrite(formula);
    }

    /** The formula with constructors and new fields for the eliminated constants of some datatypes that are not recursive. */
    Term withRecordsOpened(Term formula, Predicate<Sort> isChosen) {
        Map<Term, Term> values = new HashMap<>();
        for (Symbol symbol : job.elimination().symbolsIn(List.of(formula))) {
            Sort sort = symbol.range();
            if (symbol.arity() == 0 && sort.isDatatype() && !sort.isRecursive() && isChosen.test(sort)) {
                values.put(terms.constant(symbol), anyOf(sort.datatype().constructors()));
            }
        }
        return new Substitution(terms, values, job.budget()).rewrite(formula);
    }

    /** The formula after one step with a conjunct that equates arrays, or null if there is none to take. */
    private @Nullable Term solved(Term formula, Term equation) {
        // At kept indexes, unfolding the equation says the same and more.
        boolean writesAtOpenIndex = Subterms.of(equation).keys().stream()
                .anyMatch(term -> term.has(Symbol.Role.STORE) && job.isOpen(term.arg(1)));
        List<Term> facts = writesAtOpenIndex ? oldArrays.elementsWritten(equation) : List.of();
        if (!facts.isEmpty()) {
            Term defined = Definitions.substituteAll(job, terms.and(terms.and(facts), formula));
            if (!job.elimination()
                    .symbolsIn(List.of(defined))
                    .containsAll(job.elimination().symbolsIn(List.of(formula)))) {
                return defined;
            }
        }
        // The side with fewer stores leaves fewer unknown elements.
        int first = Subterms.of(equation.arg(1)).size()
                        < Subterms.of(equation.arg(0)).size()
                ? 1
                : 0;
        Term solved = oldArrays.withoutOld(formula, equation, first);
        return solved != null ? solved : oldArrays.withoutOld(formula, equation, 1 - first);
    }

    /** A recursive value is opened only as far as it is tested. */
    private void openUp(Term literal, Map<Term, Term> values) {
        Term tested = literal.atom().arg(0);
        if (tested.isConstant() && job.isOpen(tested) && tested.sort().isRecursive()) {
            List<Constructor> possible = tested.sort().datatype().constructors().stream()
                    .filter(constructor ->
                            (constructor.tester() == literal.atom().symbol()) != literal.isNegation())
                    .toList();
            if (!possible.isEmpty() && openingsLeft-- > 0) {
                values.put(tested, anyOf(possible));
            }
        }
    }

    private Term anyOf(List<Constructor> constructors) {
        Term any = null;
        for (Constructor constructor : constructors) {
            Term built = terms.apply(
                    constructor.symbol(),
                    constructor.symbol().domain().stream().map(this::variable).toArray(Term[]::new));
            any = any == null ? built : terms.ite(variable(Sort.BOOL), built, any);
        }
        return Objects.requireNonNull(any);
    }

    /**
     * The formula in which a conjunct that two open arrays differ names an index where they do. A witness may invent that index, and
     * what a kept array holds there. That loses nothing if one side is eliminated, and so can avoid whatever the other holds; or if
     * both are opaque, for then the cover says that they differ. Any other such conjunct stays.
     */
    Term withDifferences(Term formula) {
        List<Term> given = Junctions.conjuncts(terms, formula);
        List<Term> conjuncts = new ArrayList<>(given);
        conjuncts.replaceAll(conjunct -> {
            Term atom = conjunct.atom();
            if (conjunct.isNegation() && atom.isEquation() && isMetAtWill(conjunct, given)) {
                return terms.bool(true);
            }
            if (!conjunct.isNegation()
                    || !atom.isEquation()
                    || !atom.arg(0).sort().isArray()
                    || !job.isOpen(atom)
                    || !(atom.args().stream().anyMatch(this::hasEliminatedBase)
                            || atom.args().stream().allMatch(FunctionShapes::isOpaque))) {
                return conjunct;
            }
            Term index = variable(atom.arg(0).sort().array().index());
            return terms.not(terms.equal(structures.select(atom.arg(0), index), structures.select(atom.arg(1), index)));
        });
        return conjuncts.equals(given) ? formula : terms.and(conjuncts);
    }

    /** Whether one side of a disequation shows an element that nothing else mentions, and so can be made to differ. */
    private boolean isMetAtWill(Term disequation, List<Term> conjuncts) {
        for (int side = 0; side < 2; side++) {
            Term array = disequation.atom().arg(side);
            boolean shows = array.has(Symbol.Role.STORE) || array.has(Symbol.Role.CONSTANT_ARRAY);
            Term element = shows ? array.arg(array.arity() - 1) : array;
            if (shows
                    && element.isConstant()
                    && job.isOpen(element)
                    && (element.isBool() || element.sort().isNumeric())) {
                List<Term> rest = new ArrayList<>(conjuncts);
                rest.remove(disequation);
                rest.add(disequation.atom().arg(1 - side));
                rest.addAll(array.args().subList(0, array.arity() - 1));
                TermIntMap mentioned = job.elimination().openSubterms(rest);
                job.spend(mentioned.size());
                if (!mentioned.contains(element)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean hasEliminatedBase(Term array) {
        return job.eliminates(FunctionShapes.source(StoreChain.of(array).base()));
    }

    private Term variable(Sort sort) {
        Term variable = terms.variable("w", sort);
        job.elimination().addVariable(variable.symbol());
        return variable;
    }
}
