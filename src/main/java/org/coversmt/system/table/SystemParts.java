package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.coversmt.axiom.Axioms;
import org.coversmt.model.Macro;
import org.coversmt.system.Alternatives;
import org.coversmt.system.BadStates;
import org.coversmt.term.Kind;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** The parts of a system as its author gives them, which become a {@link TableSystem}. All formulas are closed. */
public final class SystemParts {
    /** A formula, with the symbols that were written in it. */
    private record Written(String name, Term formula, Set<Symbol> symbols) {}

    private final TermFactory terms;
    private final Map<Symbol, Symbol> nextOf;
    private final Map<Symbol, Symbol> currentOf = new HashMap<>();
    private final Predicate<Symbol> isInput;
    private final List<Term> initial = new ArrayList<>();
    private final List<Term> constraints = new ArrayList<>();
    private final List<Term> relation = new ArrayList<>();
    private final List<Written> actions = new ArrayList<>();
    private final List<Written> alternatives = new ArrayList<>();
    private final List<BadStates> bad = new ArrayList<>();
    private final Map<Symbol, Macro> definitions = new LinkedHashMap<>();
    private final Set<Term> definingFormulas = new HashSet<>();
    private final Map<List<Object>, Term> commonVariables = new HashMap<>();

    /** What every action may change: the variables that a common step or a definition speaks of. */
    private final Set<Symbol> alwaysChanged = new HashSet<>();

    /** {@code isInput} is asked about declared symbols that are neither state nor a next form. */
    public SystemParts(TermFactory terms, Map<Symbol, Symbol> nextOf, Predicate<Symbol> isInput) {
        this.terms = terms;
        this.nextOf = new LinkedHashMap<>(nextOf);
        nextOf.forEach((variable, next) -> currentOf.put(next, variable));
        this.isInput = symbol -> symbol.role() == Symbol.Role.DECLARED
                && !this.nextOf.containsKey(symbol)
                && !currentOf.containsKey(symbol)
                && isInput.test(symbol);
    }

    public void addInitial(Term formula) {
        initial.add(formula);
    }

    public void addProperty(Term formula, long number) {
        bad.add(new BadStates(List.of(), terms.not(formula), number));
    }

    public void addAction(String name, Term formula, Set<Symbol> written) {
        actions.add(new Written(name, formula, written));
    }

    /** Adds a last action, for those of the common steps of which a formula holds. It gives the system no further run. */
    public void addAlternative(String name, Term formula) {
        alternatives.add(new Written(name, terms.and(formula, terms.and(relation)), currentOf.keySet()));
    }

    /** Adds a formula that holds of every step. */
    public void addCommonStep(Term formula, Set<Symbol> written) {
        relation.add(formula);
        alwaysChanged.addAll(variablesWithNextAmong(written));
    }

    /** Adds a formula that holds in every state. It may speak of the next forms instead, but not of both. */
    public void addAxiom(Term formula) {
        constraints.add(inCurrentState(formula));
    }

    /** Adds an axiom that defines a symbol. An equation is used to write the symbol out, where that is the same. */
    public void addDefinition(Symbol named, Term formula) {
        Symbol symbol = currentOf.getOrDefault(named, named);
        Term current = inCurrentState(formula);
        if (!definingFormulas.add(withCommonVariables(current))) {
            return;
        }
        alwaysChanged.add(symbol);
        List<Universals> conjuncts =
                Universals.conjunctsOf(terms, new MacroExpansion(terms, definitions).rewrite(current));
        Macro macro = conjuncts.size() != 1 || symbol.range().isArray()
                ? null
                : MacroExpansion.definedBy(
                        terms,
                        symbol,
                        conjuncts.get(0).variables(),
                        conjuncts.get(0).body());
        // A constant with a plain definition stays, so that a trace gives its value.
        if (macro == null
                || (symbol.arity() == 0 && !macro.body().hasQuantifier())
                || (!isFlexible(symbol) && mentionsFlexible(macro.body()))) {
            constraints.add(current);
            return;
        }
        MacroExpansion expansion = new MacroExpansion(terms, Map.of(symbol, macro));
        definitions.replaceAll((other, known) -> new Macro(known.parameters(), expansion.rewrite(known.body())));
        definitions.put(symbol, macro);
    }

    /** A formula that is the same for any two that differ only in their bound variables. */
    private Term withCommonVariables(Term formula) {
        Map<Term, Term> common = new HashMap<>();
        for (Term term : Subterms.of(formula).keys()) {
            for (Term variable : term.isQuantifier() ? term.boundVariables() : List.<Term>of()) {
                common.putIfAbsent(
                        variable,
                        commonVariables.computeIfAbsent(
                                List.of(common.size(), variable.sort()),
                                unused -> terms.variable("x", variable.sort())));
            }
        }
        return new Substitution(terms, common).rewrite(formula);
    }

    private Term inCurrentState(Term formula) {
        return new Renaming(terms, currentOf).rewrite(formula);
    }

    private boolean isFlexible(Symbol symbol) {
        return nextOf.containsKey(symbol) || isInput.test(symbol);
    }

    private boolean mentionsFlexible(Term formula) {
        return Subterms.symbols(List.of(formula)).stream().anyMatch(this::isFlexible);
    }

    private Set<Symbol> variablesWithNextAmong(Set<Symbol> symbols) {
        return symbols.stream().map(currentOf::get).filter(Objects::nonNull).collect(Collectors.toSet());
    }

    /** The system over a database of which some facts hold. Without actions, alternatives of the steps go by the {@code names}. */
    public TableSystem system(
            List<Term> facts, Map<Term, String> names, Map<Sort, Integer> sizes, Axioms enumerations) {
        List<Written> steps =
                Stream.concat(steps(names).stream(), alternatives.stream()).toList();
        MacroExpansion now = new MacroExpansion(terms, definitions);
        Term start = now.rewrite(terms.and(initial));
        List<Term> background = new ArrayList<>(facts.stream().map(now::rewrite).toList());
        List<Term> ofStates = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, now.rewrite(terms.and(constraints)))) {
            (mentionsFlexible(conjunct) ? ofStates : background).add(conjunct);
        }
        List<Term> tied = new ArrayList<>(ofStates);
        tied.add(start);
        definitions.values().forEach(macro -> tied.add(macro.body()));
        Subterms.symbols(tied).stream().filter(isInput).toList().forEach(input -> addFreeVariable(input));
        MacroExpansion both = new MacroExpansion(terms, definitionsInBothStates());
        nextOf.keySet().removeAll(definitions.keySet());
        List<Term> starts = new ArrayList<>(List.of(start));
        List<Term> monitors = new ArrayList<>();
        List<BadStates> goals = bad.stream()
                .map(states -> monitored(states, both, starts, monitors))
                .toList();
        List<Action> made = steps.stream()
                .map(step -> action(step, both.rewrite(step.formula()), terms.and(monitors)))
                .toList();
        TableSystem system = new TableSystem(
                nextOf,
                new LinkedHashSet<>(),
                terms.and(starts),
                terms.and(ofStates),
                made,
                goals,
                background,
                new Vocabulary(definitions, Map.of(), sizes, enumerations, null));
        Subterms.symbols(system.formulas()).stream().filter(isInput).forEach(system.inputs()::add);
        return system;
    }

    private List<Written> steps(Map<Term, String> names) {
        Term common = terms.and(relation);
        if (!actions.isEmpty()) {
            return actions.stream()
                    .map(action -> new Written(action.name(), terms.and(action.formula(), common), action.symbols()))
                    .toList();
        }
        // The quantifier around a disjunction would hide its alternatives.
        boolean opens = common.kind() == Kind.EXISTS;
        return Alternatives.of(terms, opens ? common.body() : common, nextOf.values(), names).stream()
                .map(step -> new Written(
                        step.description(),
                        opens ? terms.quantify(Kind.EXISTS, common.boundVariables(), step.formula()) : step.formula(),
                        currentOf.keySet()))
                .toList();
    }

    /** Makes a symbol a state variable that any step may give any value. An input is one if its value in a state matters beyond the step. */
    private void addFreeVariable(Symbol symbol) {
        Symbol next = Renaming.copy(terms, symbol, ".next");
        nextOf.put(symbol, next);
        currentOf.put(next, symbol);
        alwaysChanged.add(symbol);
    }

    private Map<Symbol, Macro> definitionsInBothStates() {
        Map<Symbol, Macro> all = new HashMap<>(definitions);
        Renaming priming = new Renaming(terms, nextOf);
        definitions.forEach((symbol, macro) -> {
            Symbol next = nextOf.get(symbol);
            if (next != null) {
                all.put(next, new Macro(macro.parameters(), priming.rewrite(macro.body())));
            }
        });
        return all;
    }

    /** Bad steps become bad states, by a variable that a step can set only if it is bad. */
    private BadStates monitored(BadStates states, MacroExpansion expansion, List<Term> starts, List<Term> monitors) {
        Term formula = expansion.rewrite(states.formula());
        long property = states.property();
        // A definition may leave nothing of a next form, and the property is still about steps.
        if (!Subterms.mentions(List.of(states.formula()), currentOf.keySet())) {
            return new BadStates(List.of(), formula, property);
        }
        Term failed = terms.variable("failed", Sort.BOOL);
        addFreeVariable(failed.symbol());
        starts.add(terms.not(failed));
        monitors.add(terms.implies(terms.constant(Objects.requireNonNull(nextOf.get(failed.symbol()))), formula));
        return new BadStates(List.of(), failed, property);
    }

    private Action action(Written step, Term formula, Term monitors) {
        Set<Symbol> written = variablesWithNextAmong(step.symbols());
        Set<Symbol> changed = new LinkedHashSet<>();
        Map<Symbol, Symbol> unchanged = new HashMap<>();
        nextOf.forEach((variable, next) -> {
            if (written.contains(variable) || alwaysChanged.contains(variable)) {
                changed.add(variable);
            } else {
                unchanged.put(next, variable);
            }
        });
        return Action.opening(
                terms, step.name(), new Renaming(terms, unchanged).rewrite(terms.and(formula, monitors)), changed);
    }
}
