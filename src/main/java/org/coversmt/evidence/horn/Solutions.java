package org.coversmt.evidence.horn;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.cover.SmallForms;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.evidence.table.Prover;
import org.coversmt.model.Macro;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.system.Location;
import org.coversmt.system.horn.Clause;
import org.coversmt.system.horn.ClauseIndex;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Checks definitions of predicates against the clauses as written, and completes them. */
public final class Solutions {
    private static final long TICKS_PER_COVER = 20_000_000;

    private Solutions() {}

    /** Whether each clause is valid, where an inlined predicate is what its clauses derive. Those clauses then hold by definition. With quantifiers in the definitions, this may give up. */
    public static boolean hold(
            Workspace workspace, HornProblem problem, Map<Symbol, Macro> definitions, List<Symbol> inlined) {
        TermFactory terms = workspace.terms();
        Expansion expansion = new Expansion(workspace, problem, inlined);
        for (Clause clause : problem.clauses()) {
            Macro head = clause.defines() == null
                    ? new Macro(List.of(), terms.bool(false))
                    : definitions.get(clause.defines());
            if (head != null && !head.body().isTrue()) {
                List<Term> conditions = new ArrayList<>(List.of(problem.background(), terms.not(head.body())));
                expansion.expand(
                        List.of(clause), head.parameters(), atom -> applied(terms, definitions, atom), conditions);
                if (conditions.stream().anyMatch(Term::hasQuantifier)
                        ? Prover.modelOf(workspace.withAxioms(workspace.axioms().copy()), conditions, false) != null
                        : workspace.isSatisfiable(conditions)) {
                    return false;
                }
            }
        }
        return true;
    }

    /**
     * Definitions of all predicates, made small. An inlined one is the cover of what its clauses derive, or keeps their variables under
     * {@code exists} where that cover is too costly or not exact. Unless they are to be {@code polished}, no solver is asked anything. */
    public static Map<Symbol, Macro> completed(
            Workspace workspace,
            HornProblem problem,
            Map<Symbol, Macro> found,
            List<Symbol> inlined,
            boolean polished) {
        TermFactory terms = workspace.terms();
        Map<Symbol, Macro> all = new HashMap<>();
        for (Symbol predicate : problem.predicates()) {
            Macro macro = found.get(predicate);
            if (macro != null) {
                Macro live = macro.adopted(terms);
                all.put(
                        predicate,
                        !polished || live.body().hasQuantifier()
                                ? live
                                : new Macro(live.parameters(), new SmallForms(workspace).of(live.body())));
            }
        }
        ClauseIndex byHead = new ClauseIndex(problem.clauses());
        for (Symbol predicate : inlined) {
            List<Term> parameters = new Location(terms, predicate).constants();
            Term derived = terms.or(byHead.get(predicate).stream()
                    .map(clause -> derivedBy(terms, clause.renamed(terms), parameters, all))
                    .toList());
            all.put(predicate, new Macro(parameters, polished ? withoutQuantifiers(workspace, derived) : derived));
        }
        if (polished
                && all.values().stream().noneMatch(macro -> macro.body().hasQuantifier())
                && !hold(workspace, problem, all, List.of())) {
            throw new IllegalStateException("self-check failed: the solution is wrong");
        }
        return all;
    }

    private static Term derivedBy(
            TermFactory terms, Clause clause, List<Term> parameters, Map<Symbol, Macro> definitions) {
        List<Term> conjuncts =
                new ArrayList<>(List.of(Clause.equal(terms, clause.headArguments(), parameters), clause.constraint()));
        clause.body().forEach(atom -> conjuncts.add(applied(terms, definitions, atom)));
        return clause.isGround()
                ? terms.and(conjuncts)
                : terms.quantify(
                        Kind.EXISTS,
                        clause.variables().stream().map(terms::constant).toList(),
                        terms.and(conjuncts));
    }

    private static Term withoutQuantifiers(Workspace workspace, Term formula) {
        try {
            return Objects.requireNonNullElse(
                    workspace
                            .budget()
                            .attempt(
                                    TICKS_PER_COVER,
                                    () -> new SmallForms(workspace)
                                            .ofAnswer(
                                                    new Quantifiers(workspace, false).eliminated(formula),
                                                    null,
                                                    false)),
                    formula);
        } catch (Rejection notEliminable) {
            return formula;
        }
    }

    /** What an atom is by the definition of its predicate. */
    public static Term applied(TermFactory terms, Map<Symbol, Macro> definitions, Term atom) {
        Macro macro = Objects.requireNonNull(definitions.get(atom.symbol())).adopted(terms);
        Map<Term, Term> arguments = new HashMap<>();
        for (int i = 0; i < atom.arity(); i++) {
            arguments.put(macro.parameters().get(i), atom.arg(i));
        }
        return Substitution.withOwnVariables(terms, macro.body(), arguments);
    }
}
