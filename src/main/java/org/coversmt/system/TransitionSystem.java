package org.coversmt.system;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.Enumeration;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * A process over a read-only database. Every symbol that is neither a variable nor an input belongs to the database,
 * and no step changes it. Indexes are only compared for equality, and come from a finite, non-empty set of any size.
 *
 * @param variables the state: constants, and arrays as functions of one index
 * @param inputs constants that are chosen anew in each step
 * @param anyIndex the variable by which the initial condition, universal guards and updates speak of every index
 * @param chosenIndex the variable by which a transition speaks of the index that it picks
 * @param initial what holds at every index of an initial state
 * @param bad the alternatives that must not be reached
 * @param transitions the alternatives for a step
 * @param background quantifier-free facts about the database
 * @param relation all the transitions as one formula, if the system was given so
 */
public record TransitionSystem(
        List<Symbol> variables,
        Set<Symbol> inputs,
        Term anyIndex,
        Term chosenIndex,
        Term initial,
        List<BadStates> bad,
        List<Transition> transitions,
        List<Term> background,
        @Nullable Relation relation) {

    public Sort indexSort() {
        return anyIndex.sort();
    }

    public boolean hasTables() {
        return variables.stream().anyMatch(variable -> variable.arity() > 0);
    }

    /** The constants, functions and predicates of the database that the system mentions, in order of declaration. */
    public List<Symbol> databaseSymbols(Axioms axioms) {
        List<Term> formulas = new ArrayList<>(background);
        formulas.add(initial);
        bad.forEach(states -> formulas.add(states.formula()));
        for (Transition transition : transitions) {
            formulas.addAll(List.of(transition.guard(), transition.universalGuard()));
            formulas.addAll(transition.updates().values());
        }
        Set<Symbol> symbols = new LinkedHashSet<>();
        Set<Symbol> state = new HashSet<>(variables);
        for (Term term : Subterms.of(formulas).keys()) {
            if (term.isApplication() && !state.contains(term.symbol())) {
                symbols.add(term.symbol());
            }
        }
        for (Axiom axiom : axioms.all()) {
            symbols.addAll(axiom.fixedSymbols());
            if (axiom instanceof UndefAxiom undef) {
                symbols.add(undef.function());
            }
        }
        symbols.removeIf(symbol -> state.contains(symbol)
                || symbol.isStructural()
                || symbol.role() == Symbol.Role.PRODUCT
                || inputs.contains(symbol)
                || symbol.range() == indexSort());
        List<Symbol> sorted = new ArrayList<>(symbols);
        sorted.sort(Comparator.comparingInt(Symbol::serial));
        return sorted;
    }

    public Outline outline(Axioms axioms) {
        Map<Symbol, Symbol> nextOf = relation == null ? Map.of() : relation.nextOf();
        List<Symbol> chosen = new ArrayList<>(inputs);
        chosen.removeAll(new HashSet<>(nextOf.values()));
        return new Outline(variables, chosen, nextOf, databaseSymbols(axioms), background, axioms, indexSort());
    }

    /** Whether indexes play no part, so that a state is just the values of some constants. */
    public boolean isFlat() {
        return !hasTables()
                && bad.stream().allMatch(states -> states.indexes().isEmpty())
                && transitions.stream().noneMatch(Transition::choosesIndex);
    }

    /** Whether a state or an input has numbers or words, with which it may count. */
    public boolean hasNumbers() {
        return Stream.concat(variables.stream(), inputs.stream())
                .anyMatch(symbol -> symbol.range().isNumeric() || symbol.range().isWord());
    }

    /** That a state of a flat system is bad, for some inputs. */
    public Term anyBad(TermFactory terms) {
        return terms.or(bad.stream().map(BadStates::formula).toList());
    }

    /** Whether a state variable only records that a property of steps has failed. Users know nothing of those. */
    public static boolean isMonitor(Symbol variable) {
        return variable.role() == Symbol.Role.VARIABLE;
    }

    /** An invariant as users see it. No monitor is ever set where it holds. */
    public Term withoutMonitors(TermFactory terms, Term invariant) {
        Map<Term, Term> unset = new HashMap<>();
        variables.stream()
                .filter(TransitionSystem::isMonitor)
                .forEach(monitor -> unset.put(terms.constant(monitor), terms.bool(false)));
        return new Substitution(terms, unset).rewrite(terms.adopt(invariant));
    }

    public Term noMonitorSet(TermFactory terms) {
        return terms.and(variables.stream()
                .filter(TransitionSystem::isMonitor)
                .map(monitor -> terms.not(terms.constant(monitor)))
                .toList());
    }

    /** A variable as a term: for an array, its cell at any index. */
    public Term cell(TermFactory terms, Symbol variable) {
        return variable.arity() == 0 ? terms.constant(variable) : terms.apply(variable, anyIndex);
    }

    /** The universal guard of a transition, as a formula that must hold at every index. */
    public Term universalCondition(TermFactory terms, Transition transition) {
        return terms.or(
                transition.choosesIndex() ? terms.equal(anyIndex, chosenIndex) : terms.bool(false),
                transition.universalGuard());
    }

    /** A term about any index, at one. */
    public Term atIndex(TermFactory terms, Term term, Term index) {
        return new Substitution(terms, Map.of(anyIndex, index)).rewrite(term);
    }

    /** A formula about any index, as a quantified one. */
    public Term atEveryIndex(TermFactory terms, Term formula) {
        return Subterms.of(formula).contains(anyIndex)
                ? terms.quantify(Kind.FORALL, List.of(anyIndex), formula)
                : formula;
    }

    /** This system with live terms, after its own may have been released. */
    public TransitionSystem adopted(TermFactory terms) {
        List<Transition> live = new ArrayList<>();
        for (Transition transition : transitions) {
            Map<Symbol, Term> updates = new LinkedHashMap<>(transition.updates());
            updates.replaceAll((variable, value) -> terms.adopt(value));
            live.add(new Transition(
                    transition.name(),
                    transition.choosesIndex(),
                    terms.adopt(transition.guard()),
                    terms.adopt(transition.universalGuard()),
                    updates));
        }
        return new TransitionSystem(
                variables,
                inputs,
                terms.adopt(anyIndex),
                terms.adopt(chosenIndex),
                terms.adopt(initial),
                bad.stream()
                        .map(states -> new BadStates(
                                states.indexes().stream().map(terms::adopt).toList(),
                                terms.adopt(states.formula()),
                                states.property()))
                        .toList(),
                live,
                background.stream().map(terms::adopt).toList(),
                relation == null ? null : new Relation(relation.nextOf(), terms.adopt(relation.formula())));
    }

    /** The axioms of the enumerations that the system mentions. */
    public Axioms enumerations() {
        Axioms axioms = new Axioms();
        Stream.of(variables, inputs, databaseSymbols(axioms))
                .flatMap(Collection::stream)
                .flatMap(symbol -> symbol.range().closure().stream())
                .filter(Sort::isEnumeration)
                .distinct()
                .forEach(sort -> axioms.add(new Enumeration(sort)));
        return axioms;
    }
}
