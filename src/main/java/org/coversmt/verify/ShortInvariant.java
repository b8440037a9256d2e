package org.coversmt.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.coversmt.cover.SmallForms;
import org.coversmt.engine.Engine;
import org.coversmt.engine.instance.InstanceEngine;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.table.Lead;
import org.coversmt.evidence.table.TableProof;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.TableSystem;
import org.coversmt.system.table.Universals;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.formula.SolvedVariables;

/** Makes an invariant of a system with tables a few short clauses, within a counted effort. Each change is kept only once it has been proved. */
public final class ShortInvariant {
    private static final long TICKS_TO_SEARCH_AGAIN = 4_000_000;
    private static final long TICKS_PER_STAGE = 2_000_000;
    private static final long TICKS_PER_CLAUSE = 300_000;
    private static final int ROWS_TO_COMPARE = 3;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TableSystem system;
    private final TableProof proof;
    private List<Term> clauses;

    private ShortInvariant(Workspace workspace, TableSystem system, Term invariant) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        proof = new TableProof(workspace, system);
        clauses = Universals.clausesOf(terms, invariant);
    }

    /** An invariant in its author's symbols, for a verdict whose terms may have been released. */
    public static Term of(Workspace workspace, SafetyResult.Inductive proved) {
        TermFactory terms = workspace.terms();
        ShortInvariant work =
                new ShortInvariant(workspace, proved.system().mapped(terms::adopt), terms.adopt(proved.invariant()));
        for (InstanceEngine.Method method : List.of(InstanceEngine.Method.GUESSES, InstanceEngine.Method.IC3)) {
            work.offer(TICKS_TO_SEARCH_AGAIN, () -> work.learntAnew(method));
        }
        work.offer(
                TICKS_PER_STAGE,
                () -> InstanceEngine.essentials(workspace, work.system, work.clauses, ROWS_TO_COMPARE));
        work.dropClauses();
        work.dropLiterals();
        work.dropClauses();
        return terms.and(work.clauses.stream().map(work::shown).distinct().toList());
    }

    /** Backward search lists every way to go wrong, where guesses find reasons. */
    private List<Term> learntAnew(InstanceEngine.Method method) {
        Engine<Lead> search = new InstanceEngine(workspace, system, method);
        Lead lead = clauses.size() <= 2
                        || clauses.stream()
                                .anyMatch(clause ->
                                        clause.isQuantifier() && clause.body().hasQuantifier())
                ? new Lead.Run(List.of(), Map.of())
                : null;
        while (lead == null) {
            lead = search.step();
        }
        return lead instanceof Lead.Invariant found ? Universals.clausesOf(terms, found.formula()) : clauses;
    }

    /** A shorter clause says more, and may make others idle. */
    private void dropLiterals() {
        long lastTick = workspace.budget().ticks() + TICKS_PER_STAGE;
        for (int position = 0; position < clauses.size(); position++) {
            for (int literal = disjuncts(clauses.get(position)).size() - 1;
                    literal >= 0 && workspace.budget().ticks() < lastTick;
                    literal--) {
                Term clause = clauses.get(position);
                List<Term> rest = new ArrayList<>(disjuncts(clause));
                if (rest.size() > Math.max(1, literal)) {
                    rest.remove(literal);
                    List<Term> others = new ArrayList<>(clauses);
                    others.set(
                            position,
                            terms.quantify(
                                    Kind.FORALL,
                                    clause.kind() == Kind.FORALL ? clause.boundVariables() : List.of(),
                                    terms.or(rest)));
                    offer(TICKS_PER_CLAUSE, () -> others);
                }
            }
        }
    }

    private List<Term> disjuncts(Term clause) {
        return Junctions.disjuncts(terms, clause.kind() == Kind.FORALL ? clause.body() : clause);
    }

    private void dropClauses() {
        long lastTick = workspace.budget().ticks() + TICKS_PER_STAGE;
        for (int position = clauses.size() - 1;
                position >= 0 && clauses.size() > 1 && workspace.budget().ticks() < lastTick;
                position--) {
            List<Term> others = new ArrayList<>(clauses);
            others.remove(position);
            offer(TICKS_PER_CLAUSE, () -> others);
        }
    }

    private void offer(long ticks, Supplier<List<Term>> change) {
        try {
            List<Term> better = workspace.budget().attempt(ticks, () -> {
                List<Term> others = change.get();
                return size(others) < size(clauses) && proof.holds(terms.and(others)) ? others : null;
            });
            clauses = better == null ? clauses : better;
        } catch (GaveUp | Rejection noInstance) {
            // The clauses at hand are an invariant already.
        }
    }

    private static int size(List<Term> formulas) {
        return formulas.stream()
                .mapToInt(formula -> Subterms.of(formula).size())
                .sum();
    }

    /** An equivalent clause as a person would write it, where no step has been bad. */
    private Term shown(Term clause) {
        Map<Term, Term> monitors = new HashMap<>();
        system.nextOf().keySet().stream()
                .filter(TransitionSystem::isMonitor)
                .forEach(monitor -> monitors.put(terms.constant(monitor), terms.bool(false)));
        Term formula = new Substitution(terms, monitors).rewrite(clause);
        List<Term> variables = formula.kind() == Kind.FORALL ? formula.boundVariables() : List.of();
        Term body = SolvedVariables.ofUniversal(
                terms, workspace.budget(), variables, variables.isEmpty() ? formula : formula.body());
        Term small = asImplication(new SmallForms(system.within(workspace)).of(body));
        return withReadableNames(system.vocabulary()
                .written(
                        terms,
                        terms.quantify(
                                Kind.FORALL,
                                variables.stream()
                                        .filter(Subterms.of(small)::contains)
                                        .toList(),
                                small)));
    }

    private Term asImplication(Term formula) {
        List<Term> disjuncts = Junctions.disjuncts(terms, formula).stream()
                .map(this::withoutNegatedOrder)
                .toList();
        return disjuncts.size() > 1 && disjuncts.stream().allMatch(Term::isNegation)
                ? terms.not(terms.and(disjuncts.stream().map(Term::atom).toList()))
                : Shapes.clause(terms, disjuncts);
    }

    private Term withoutNegatedOrder(Term literal) {
        Term atom = literal.atom();
        boolean isOrder = atom.kind() == Kind.LESS || atom.kind() == Kind.LESS_EQUAL;
        return literal.isNegation() && isOrder
                ? terms.arithmetic().compare(atom.arg(1), atom.arg(0), atom.kind() == Kind.LESS_EQUAL)
                : literal;
    }

    /** Each variable goes by the first letter of its sort and a number, outer ones first. */
    private Term withReadableNames(Term clause) {
        Set<String> taken =
                Subterms.freeSymbols(clause).stream().map(Symbol::name).collect(Collectors.toCollection(HashSet::new));
        system.database().forEach(symbol -> taken.add(symbol.name()));
        system.nextOf().keySet().forEach(symbol -> taken.add(symbol.name()));
        Map<Term, Term> names = new HashMap<>();
        TermIntMap subterms = Subterms.of(clause);
        for (int index = subterms.size() - 1; index >= 0; index--) {
            for (Term variable :
                    subterms.key(index).isQuantifier() ? subterms.key(index).boundVariables() : List.<Term>of()) {
                String sort = variable.sort().bareName().toLowerCase(Locale.ROOT);
                String letter =
                        !sort.isEmpty() && sort.charAt(0) >= 'a' && sort.charAt(0) <= 'z' ? sort.substring(0, 1) : "x";
                int number = 1;
                while (!taken.add(letter + number)) {
                    number++;
                }
                names.put(variable, terms.variable(letter + number, variable.sort()));
            }
        }
        return new Substitution(terms, names).rewrite(clause);
    }
}
