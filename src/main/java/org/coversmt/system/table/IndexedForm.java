package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.model.Macro;
import org.coversmt.support.collect.Tuples;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.BadStates;
import org.coversmt.system.Transition;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Skolemizer;

/**
 * A system with unary tables over one sort as a {@link TransitionSystem}, the paper's kind, which backward search takes. What that kind
 * cannot say is left out, so the result may have more runs. It serves only to make guesses, which are checked against the original.
 */
public final class IndexedForm {
    private final TermFactory terms;
    private final TableSystem system;
    private final Term anyIndex;
    private final Term chosenIndex;
    private final Set<Symbol> inputs = new LinkedHashSet<>();

    private IndexedForm(TermFactory terms, TableSystem system, Sort rows) {
        this.terms = terms;
        this.system = system;
        anyIndex = terms.variable("j", rows);
        chosenIndex = terms.variable("x", rows);
    }

    /** The system, with one transition for each action, in their order. Throws {@link GaveUp} if it has no such form. */
    public static TransitionSystem of(TermFactory terms, TableSystem system) {
        Set<List<Sort>> domains = system.nextOf().keySet().stream()
                .map(Symbol::domain)
                .filter(domain -> !domain.isEmpty())
                .collect(Collectors.toSet());
        List<Sort> domain = domains.size() == 1 ? domains.iterator().next() : List.of();
        require(domain.size() == 1 && domain.get(0).isUninterpreted());
        Sort rows = domain.get(0);
        require(system.nextOf().keySet().stream()
                        .noneMatch(variable -> variable.range().closure().contains(rows))
                && system.inputs().stream().allMatch(input -> input.arity() == 0));
        require(system.database().stream()
                .allMatch(symbol -> symbol.arity() == 0
                        || (!symbol.domain().contains(rows)
                                && !symbol.range().closure().contains(rows))));
        return new IndexedForm(terms, system, rows).indexed();
    }

    private static void require(boolean fits) {
        if (!fits) {
            throw new GaveUp(
                    "incomplete; backward search takes only unary tables over one sort, and steps that pick one row");
        }
    }

    private TransitionSystem indexed() {
        List<Transition> transitions =
                system.actions().stream().map(this::transition).toList();
        List<BadStates> bad = new ArrayList<>();
        system.bad().forEach(states -> addBad(states, bad));
        Term initial = terms.and(atAnyIndex(terms.and(system.initial(), system.constraint())));
        require(rowsOf(initial).isEmpty());
        return new TransitionSystem(
                List.copyOf(system.nextOf().keySet()),
                inputs,
                anyIndex,
                chosenIndex,
                initial,
                bad,
                transitions,
                List.of(),
                null);
    }

    /** The conjuncts that have no quantifier but one over the rows, each about any index. */
    private List<Term> atAnyIndex(Term formula) {
        List<Term> conjuncts = new ArrayList<>();
        for (Universals conjunct : Universals.conjunctsOf(terms, formula)) {
            List<Term> variables = conjunct.variables();
            if (!conjunct.body().hasQuantifier()
                    && (variables.isEmpty()
                            || (variables.size() == 1 && variables.get(0).sort() == anyIndex.sort()))) {
                conjuncts.add(
                        variables.isEmpty()
                                ? conjunct.body()
                                : new Substitution(terms, Map.of(variables.get(0), anyIndex)).rewrite(conjunct.body()));
            }
        }
        return conjuncts;
    }

    /** The terms for single rows. The search knows rows only as constants. */
    private List<Term> rowsOf(Term... formulas) {
        List<Term> rows = Subterms.of(List.of(formulas)).keys().stream()
                .filter(term -> term.sort() == anyIndex.sort() && term != anyIndex)
                .toList();
        require(rows.stream().allMatch(Term::isConstant));
        return rows;
    }

    private Transition transition(Action action) {
        Updates effect = Updates.of(terms, system, action);
        Map<Symbol, Term> updates = new LinkedHashMap<>();
        for (Symbol variable : action.changed()) {
            Macro update = effect.byNextForm().get(system.next(variable));
            require(update == null ? variable.arity() == 0 : !update.body().hasQuantifier());
            Symbol next = system.next(variable);
            updates.put(
                    variable,
                    new MacroExpansion(terms, effect.byNextForm())
                            .rewrite(variable.arity() == 0 ? terms.constant(next) : terms.apply(next, anyIndex)));
            inputs.addAll(update == null ? List.of(next) : List.of());
        }
        List<Term> guards = atAnyIndex(effect.guard());
        List<Term> rows =
                rowsOf(Stream.concat(guards.stream(), updates.values().stream()).toArray(Term[]::new));
        require(rows.size() <= 1 && action.parameters().stream().allMatch(parameter -> parameter.arity() == 0));
        Stream.concat(system.inputs().stream(), action.parameters().stream())
                .filter(input -> input.range() != anyIndex.sort())
                .forEach(inputs::add);
        Substitution choosing = new Substitution(terms, rows.isEmpty() ? Map.of() : Map.of(rows.get(0), chosenIndex));
        updates.replaceAll((variable, value) -> choosing.rewrite(value));
        Term guard = choosing.rewrite(terms.and(guards));
        Term atChosen = new Substitution(terms, Map.of(anyIndex, chosenIndex)).rewrite(guard);
        Term universal = terms.and(Junctions.conjuncts(terms, guard).stream()
                .filter(conjunct -> Subterms.of(conjunct).contains(anyIndex))
                .toList());
        return new Transition(action.name(), !rows.isEmpty() || !universal.isTrue(), atChosen, universal, updates);
    }

    /** The rows of a bad state must differ, so there is a kind of bad state for each way in which they can coincide. */
    private void addBad(BadStates states, List<BadStates> bad) {
        for (Term disjunct : Junctions.disjuncts(terms, states.formula())) {
            Term body = Skolemizer.strip(terms, disjunct);
            require(body != null);
            List<Term> rows = rowsOf(Objects.requireNonNull(body));
            require(rows.size() <= 4);
            Subterms.symbols(List.of(body)).stream()
                    .filter(symbol -> symbol.range() != anyIndex.sort()
                            && symbol.role() == Symbol.Role.VARIABLE
                            && !system.nextOf().containsKey(symbol))
                    .forEach(inputs::add);
            List<Term> indexes =
                    rows.stream().map(row -> terms.variable("z", row.sort())).toList();
            Tuples placing = new Tuples(IntStream.rangeClosed(1, rows.size()).toArray());
            for (boolean more = true; more; more = placing.advance(true)) {
                int used = IntStream.of(placing.choices()).max().orElse(-1) + 1;
                if (placing.isComplete()
                        && IntStream.of(placing.choices()).distinct().count() == used) {
                    Map<Term, Term> images = new HashMap<>();
                    IntStream.range(0, rows.size())
                            .forEach(i -> images.put(rows.get(i), indexes.get(placing.choices()[i])));
                    bad.add(new BadStates(
                            indexes.subList(0, used),
                            new Substitution(terms, images).rewrite(body),
                            states.property()));
                }
            }
        }
    }
}
