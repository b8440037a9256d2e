package org.coversmt.system.net;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.axiom.Axioms;
import org.coversmt.number.Rational;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.TableSystem;
import org.coversmt.system.table.Vocabulary;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** A net as a system with a counter for each place, which can be reasoned about although its markings have no end. */
public final class CounterForm {
    private final TermFactory terms;
    private final Net net;
    private final List<Term> counters;
    private final Map<Symbol, Symbol> nextOf;

    public CounterForm(TermFactory terms, Net net) {
        this.terms = terms;
        this.net = net;
        nextOf = new LinkedHashMap<>(net.nextOf());
        counters = net.places().stream()
                .map(name -> terms.constant(terms.declare(name, List.of(), Sort.INT)))
                .toList();
        counters.forEach(counter ->
                nextOf.put(counter.symbol(), terms.declare(counter.symbol().name() + "'", List.of(), Sort.INT)));
    }

    private Term count(int tokens) {
        return terms.arithmetic().numeral(Rational.of(tokens), Sort.INT);
    }

    public Term isAt(IntTuple marking) {
        return terms.and(IntStream.range(0, counters.size())
                .mapToObj(place -> terms.equal(counters.get(place), count(marking.get(place))))
                .toList());
    }

    public Term exceeds(IntTuple marking) {
        return terms.and(
                terms.not(isAt(marking)),
                terms.and(IntStream.range(0, counters.size())
                        .mapToObj(place -> terms.arithmetic().lessEqual(count(marking.get(place)), counters.get(place)))
                        .toList()));
    }

    /** With one action for each transition, in their order. */
    public TableSystem system() {
        return new TableSystem(
                nextOf,
                Set.of(),
                terms.and(net.startsWith(terms), isAt(net.initial())),
                terms.bool(true),
                net.transitions().stream().map(this::action).toList(),
                List.of(),
                List.of(),
                new Vocabulary(Map.of(), Map.of(), Map.of(), new Axioms(), null));
    }

    private Action action(Net.Event transition) {
        Arithmetic arithmetic = terms.arithmetic();
        List<Term> conjuncts = new ArrayList<>(List.of(transition.move().guard()));
        Map<Term, Term> values = new LinkedHashMap<>();
        for (Net.Effect effect : List.of(Net.Effect.INHIBITS, Net.Effect.TAKES, Net.Effect.EMPTIES, Net.Effect.GIVES)) {
            for (Net.Arc arc : transition.arcs().stream()
                    .filter(each -> each.effect() == effect)
                    .toList()) {
                Term counter = counters.get(arc.place());
                Term enough = arithmetic.lessEqual(count(arc.weight()), counter);
                conjuncts.add(
                        effect == Net.Effect.TAKES
                                ? enough
                                : effect == Net.Effect.INHIBITS ? terms.not(enough) : terms.bool(true));
                if (effect != Net.Effect.INHIBITS) {
                    values.put(
                            counter,
                            effect == Net.Effect.EMPTIES
                                    ? count(0)
                                    : arithmetic.add(
                                            values.getOrDefault(counter, counter),
                                            count(effect == Net.Effect.TAKES ? -arc.weight() : arc.weight())));
                }
            }
        }
        Set<Symbol> changed = new LinkedHashSet<>(transition.move().writes().keySet());
        values.forEach((counter, value) -> {
            changed.add(counter.symbol());
            conjuncts.add(terms.equal(terms.constant(Objects.requireNonNull(nextOf.get(counter.symbol()))), value));
        });
        return new Action(transition.move().name(), List.of(), terms.and(conjuncts), changed);
    }
}
