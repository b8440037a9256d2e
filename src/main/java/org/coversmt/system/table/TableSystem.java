package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.Enumeration;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.BadStates;
import org.coversmt.system.Outline;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Kind;
import org.coversmt.term.Renaming;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A process whose state may hold tables: functions and relations of any arity. Its formulas may have any quantifiers, and each declared
 * sort may have any size. Every symbol that is neither state, a next form, an input nor a parameter belongs to the database.
 *
 * @param nextOf the state variables, each with its next form
 * @param inputs what is chosen anew in each step; only actions and bad states mention it
 * @param constraint what holds in every state
 * @param background closed formulas that hold of the database; beside the enumerations, they are all its axioms
 * @param vocabulary how the author speaks of the system
 */
public record TableSystem(
        Map<Symbol, Symbol> nextOf,
        Set<Symbol> inputs,
        Term initial,
        Term constraint,
        List<Action> actions,
        List<BadStates> bad,
        List<Term> background,
        Vocabulary vocabulary) {
    /** A system with arrays over one sort of indexes, and the axioms of its database. */
    public static TableSystem of(TermFactory terms, TransitionSystem system, Axioms axioms) {
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
        system.variables().forEach(variable -> nextOf.put(variable, Renaming.copy(terms, variable, ".next")));
        List<Action> actions = new ArrayList<>();
        for (Transition transition : system.transitions()) {
            List<Term> conjuncts =
                    new ArrayList<>(List.of(transition.guard(), system.universalCondition(terms, transition)));
            transition
                    .updates()
                    .forEach((variable, value) -> conjuncts.add(
                            terms.equal(system.cell(terms, Objects.requireNonNull(nextOf.get(variable))), value)));
            conjuncts.replaceAll(conjunct -> own(terms, system.atEveryIndex(terms, conjunct)));
            actions.add(Action.opening(
                    terms,
                    transition.name(),
                    terms.quantify(
                            Kind.EXISTS,
                            transition.choosesIndex() ? List.of(system.chosenIndex()) : List.of(),
                            terms.and(conjuncts)),
                    transition.updates().keySet()));
        }
        List<BadStates> bad = system.bad().stream()
                .map(states -> new BadStates(
                        List.of(),
                        own(
                                terms,
                                terms.quantify(
                                        Kind.EXISTS,
                                        states.indexes(),
                                        terms.and(terms.distinct(states.indexes()), states.formula()))),
                        states.property()))
                .toList();
        List<Term> background = new ArrayList<>(system.background());
        axioms.all().stream()
                .filter(axiom -> !(axiom instanceof Enumeration))
                .forEach(axiom ->
                        background.add(own(terms, axiom.universal(terms).formula(terms))));
        return new TableSystem(
                nextOf,
                system.inputs(),
                own(terms, system.atEveryIndex(terms, system.initial())),
                terms.bool(true),
                actions,
                bad,
                background,
                new Vocabulary(Map.of(), Map.of(), Map.of(), axioms.enumerations(), system.indexSort()));
    }

    private static Term own(TermFactory terms, Term formula) {
        return Substitution.withOwnVariables(terms, formula, Map.of());
    }

    public Symbol next(Symbol variable) {
        return Objects.requireNonNull(nextOf.get(variable));
    }

    /** That a formula about a state holds after an action, said with the next forms of what that changes. */
    public Term after(TermFactory terms, Action action, Term formula) {
        Map<Symbol, Symbol> forms = new HashMap<>();
        action.changed().forEach(variable -> forms.put(variable, next(variable)));
        Term renamed = new Renaming(terms, forms).rewrite(formula);
        return renamed == formula ? formula : own(terms, renamed);
    }

    /** All that holds of a step by an action: also that the rest stays as it is, and the constraint before and after. */
    public Term whole(TermFactory terms, Action action) {
        List<Term> conjuncts = new ArrayList<>(List.of(action.formula(), constraint, after(terms, action, constraint)));
        nextOf.forEach((variable, next) -> conjuncts.add(
                action.changed().contains(variable) ? terms.bool(true) : MacroExpansion.agree(terms, next, variable)));
        return terms.and(conjuncts);
    }

    /** That a state is bad, for some inputs. */
    public Term anyBad(TermFactory terms) {
        return terms.or(bad.stream().map(BadStates::formula).toList());
    }

    /** That a formula about a state holds whatever the inputs are. Throws {@link GaveUp} if it mentions an input that is a function. */
    public Term forAllInputs(TermFactory terms, Term formula) {
        Map<Term, Term> bound = new LinkedHashMap<>();
        for (Symbol input : Subterms.symbols(List.of(formula))) {
            if (inputs.contains(input) && input.arity() > 0) {
                throw new GaveUp("incomplete; an invariant cannot speak of the input " + input + ", which is a table");
            }
            if (inputs.contains(input)) {
                bound.put(terms.constant(input), terms.variable(input.name(), input.range()));
            }
        }
        return terms.quantify(
                Kind.FORALL, List.copyOf(bound.values()), Substitution.withOwnVariables(terms, formula, bound));
    }

    /** Whether a formula mentions no input, parameter or next form. */
    public boolean isAboutState(Term formula) {
        Set<Symbol> passing = new HashSet<>(inputs);
        passing.addAll(nextOf.values());
        actions.forEach(action -> passing.addAll(action.parameters()));
        return !Subterms.mentions(List.of(formula), passing);
    }

    /** Every formula but the background. */
    public List<Term> formulas() {
        List<Term> formulas = new ArrayList<>(List.of(initial, constraint));
        actions.forEach(action -> formulas.add(action.formula()));
        bad.forEach(states -> formulas.add(states.formula()));
        return formulas;
    }

    /** The symbols of the database that the system mentions, in order of declaration. */
    public List<Symbol> database() {
        Set<Symbol> symbols = new HashSet<>();
        formulas().forEach(formula -> symbols.addAll(Subterms.freeSymbols(formula)));
        background.forEach(formula -> symbols.addAll(Subterms.freeSymbols(formula)));
        nextOf.forEach((variable, next) -> {
            symbols.remove(variable);
            symbols.remove(next);
        });
        actions.forEach(action -> action.parameters().forEach(symbols::remove));
        return symbols.stream()
                .filter(symbol ->
                        !symbol.isStructural() && symbol.role() != Symbol.Role.PRODUCT && !inputs.contains(symbol))
                .sorted(Comparator.comparingInt(Symbol::serial))
                .toList();
    }

    /** This system with another formula in the place of each. */
    public TableSystem mapped(UnaryOperator<Term> change) {
        return new TableSystem(
                nextOf,
                inputs,
                change.apply(initial),
                change.apply(constraint),
                actions.stream()
                        .map(action -> action.with(change.apply(action.formula())))
                        .toList(),
                bad.stream()
                        .map(states -> new BadStates(List.of(), change.apply(states.formula()), states.property()))
                        .toList(),
                background.stream().map(change).toList(),
                vocabulary.mapped(change));
    }

    public TableSystem withInitial(Term other) {
        return new TableSystem(nextOf, inputs, other, constraint, actions, bad, background, vocabulary);
    }

    /** This system with other bad states: those in which one of some actions can be taken. */
    public TableSystem badWhereEnabled(TermFactory terms, List<Action> asked) {
        Set<Symbol> choices = new LinkedHashSet<>(inputs);
        List<BadStates> enabled = new ArrayList<>();
        for (Action action : asked) {
            Map<Symbol, Symbol> copies = new LinkedHashMap<>();
            Stream.concat(
                            action.parameters().stream(),
                            action.changed().stream().map(this::next))
                    .forEach(symbol ->
                            copies.put(symbol, terms.declare(symbol.name(), symbol.domain(), symbol.range())));
            choices.addAll(copies.values());
            enabled.add(new BadStates(
                    List.of(),
                    own(
                            terms,
                            new Renaming(terms, copies)
                                    .rewrite(terms.and(action.formula(), after(terms, action, constraint)))),
                    0));
        }
        return new TableSystem(nextOf, choices, initial, constraint, actions, enabled, background, vocabulary);
    }

    public TableSystem withActions(List<Action> others) {
        return new TableSystem(nextOf, inputs, initial, constraint, others, bad, background, vocabulary);
    }

    public TableSystem withBad(List<BadStates> others) {
        return new TableSystem(nextOf, inputs, initial, constraint, actions, others, background, vocabulary);
    }

    /** This system with actions that count a variable as changed only if they do more than repeat its value. */
    public TableSystem withoutIdleUpdates(TermFactory terms) {
        List<Action> lean = new ArrayList<>();
        for (Action action : actions) {
            Updates effect = Updates.of(terms, this, action);
            Map<Symbol, Symbol> kept = new HashMap<>();
            Set<Symbol> changed = new LinkedHashSet<>();
            for (Symbol variable : action.changed()) {
                if (effect.keeps(variable, next(variable))) {
                    kept.put(next(variable), variable);
                } else {
                    changed.add(variable);
                }
            }
            lean.add(new Action(
                    action.name(), action.parameters(), new Renaming(terms, kept).rewrite(action.formula()), changed));
        }
        return new TableSystem(nextOf, inputs, initial, constraint, lean, bad, background, vocabulary);
    }

    /** The system in its author's symbols. */
    public Outline outline() {
        Map<Symbol, Symbol> written = new LinkedHashMap<>();
        nextOf.forEach((variable, next) -> written.put(vocabulary.written(variable), vocabulary.written(next)));
        return new Outline(
                List.copyOf(written.keySet()),
                inputs.stream().map(vocabulary::written).toList(),
                written,
                database().stream()
                        .map(vocabulary::written)
                        .sorted(Comparator.comparingInt(Symbol::serial))
                        .toList(),
                background,
                vocabulary.enumerations(),
                vocabulary.anonymousRows());
    }

    /** A workspace for questions about this system, which must bring its background themselves. */
    public Workspace within(Workspace workspace) {
        return workspace.withAxioms(vocabulary.enumerations().copy());
    }
}
