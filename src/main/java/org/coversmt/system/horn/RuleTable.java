package org.coversmt.system.horn;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Location;
import org.coversmt.system.Place;
import org.coversmt.system.Rule;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;

/** Rules by their heads and by their premises. Rules with the same head and premises are one, and its formula is their disjunction. */
final class RuleTable {
    /** How many instances of clauses a rule is made of, and how many ways lead through them. */
    record Weight(double clauses, double ways) {
        static final Weight OF_CLAUSE = new Weight(1, 1);

        Weight and(Weight other) {
            return new Weight(clauses + other.clauses, ways * other.ways);
        }

        Weight or(Weight other) {
            return new Weight(clauses + other.clauses, ways + other.ways);
        }
    }

    private record Key(Location head, List<Place> premises) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final Map<Key, Rule> rules = new LinkedHashMap<>();
    private final Map<Key, Weight> weights = new HashMap<>();
    private final Map<Location, Set<Key>> definitions = new HashMap<>();
    private final Map<Location, Set<Key>> uses = new HashMap<>();

    RuleTable(Workspace workspace) {
        this.workspace = workspace;
        this.terms = workspace.terms();
    }

    List<Rule> all() {
        return List.copyOf(rules.values());
    }

    List<Rule> defining(Location location) {
        return keys(definitions, location).stream().map(rules::get).toList();
    }

    List<Rule> using(Location location) {
        return keys(uses, location).stream().map(rules::get).toList();
    }

    Weight weight(Rule rule) {
        return Objects.requireNonNull(weights.get(new Key(rule.head(), rule.premises())));
    }

    /** Adds a rule, without the locals that its conjuncts define. */
    void add(Rule rule, Weight weight) {
        Job job = Job.of(workspace.withoutGeneralAxioms(), Elimination.ofExactly(rule.locals()));
        Term formula = Definitions.substituteEquations(job, rule.formula());
        if (formula.isFalse()) {
            return;
        }
        Key key = new Key(rule.head(), rule.premises());
        Set<Symbol> locals = new LinkedHashSet<>(job.elimination().symbolsIn(List.of(formula)));
        Rule other = rules.get(key);
        if (other != null) {
            formula = Shapes.factoredOr(terms, List.of(other.formula(), formula));
            locals.addAll(other.locals());
        }
        rules.put(key, new Rule(rule.head(), rule.premises(), formula, List.copyOf(locals)));
        weights.merge(key, weight, Weight::or);
        keys(definitions, rule.head()).add(key);
        rule.premises().forEach(premise -> keys(uses, premise.location()).add(key));
    }

    void remove(Rule rule) {
        Key key = new Key(rule.head(), rule.premises());
        rules.remove(key);
        weights.remove(key);
        keys(definitions, rule.head()).remove(key);
        rule.premises().forEach(premise -> keys(uses, premise.location()).remove(key));
    }

    private static Set<Key> keys(Map<Location, Set<Key>> index, Location location) {
        return index.computeIfAbsent(location, absent -> new LinkedHashSet<>());
    }
}
