package org.coversmt.session.query;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.coversmt.axiom.Axiom;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Model;
import org.coversmt.optimize.Optimum;
import org.coversmt.session.Loss;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.horn.Clause;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Checks of satisfiability, of plain assertions or of Horn clauses, and the evidence of their answers. */
public final class Checks {
    private final Session session;
    private final TermFactory terms;

    public Checks(Session session) {
        this.session = session;
        this.terms = session.terms();
    }

    /** A closed formula as an assumption, in which existential variables are left free. */
    public Term assumption(Term formula) {
        Term assumption = session.skolemized(formula);
        if (assumption == null) {
            throw Rejection.unsupported("an assumption cannot have a universal quantifier; assert it after a push");
        }
        return assumption;
    }

    /** Checks the assertions under some {@link #assumption}s. With {@code asClauses}, they are tried as Horn clauses whatever the logic. */
    public Verdict.Status check(List<Term> assumptions, boolean asClauses) {
        boolean areClauses = (session.isHornLogic() || asClauses)
                && assumptions.isEmpty()
                && session.objectives().isEmpty();
        return areClauses ? checkClauses() : checkAssertions(assumptions);
    }

    private Verdict.Status checkAssertions(List<Term> assumptions) {
        session.changed();
        Workspace workspace = session.workspace();
        boolean withCores = session.options().isOn(Option.PRODUCE_UNSAT_CORES);
        session.stack().configure(withCores, Long.hashCode(session.options().number(Option.RANDOM_SEED)));
        List<Optimum> optima = new ArrayList<>();
        List<Term> all = new ArrayList<>(assumptions);
        all.addAll(session.objectives().beyondFront(session.options().priority(), assumptions));
        Verdict found =
                Verdict.check(workspace, session.stack(), all, session.losses().has(Loss.COMMAND));
        Verdict answer = session.objectives().optimized(found, session.options().priority(), optima);
        if (session.stack().restsOnLemmas()) {
            answer = answer.evaluated();
        }
        if (session.settings().verifies()) {
            workspace.budget().start(0, 0);
            answer.requireConfirmed(withCores || !assumptions.isEmpty());
        }
        answer = all.size() > assumptions.size() ? answer.under(assumptions) : answer;
        session.answers().setVerdict(answer, optima);
        return answer.status();
    }

    /**
     * The searches take uninterpreted functions for a database: a solution serves for every one, and a derivation is over some one.
     * The latter does not make the assertions unsatisfiable, so the ordinary search then has the last word.
     */
    private Verdict.Status checkClauses() {
        boolean isGround = session.isHornLogic() && !session.horn().decidesCheck();
        session.changed();
        HornResult result = solveClauses();
        boolean stands = result instanceof HornResult.Refuted refuted ? !refuted.readsDatabase() : result != null;
        Verdict.Status status = isGround || result == null || !stands ? checkAssertions(List.of()) : status(result);
        if (result != null && (stands || status != Verdict.Status.SAT)) {
            session.answers().addHorn(result, !isGround && stands);
        }
        return status;
    }

    private @Nullable HornResult solveClauses() {
        int mark = terms.mark();
        try {
            return !session.isHornLogic()
                    ? session.horn().checkAssertions()
                    : session.horn().hasDatabase() ? session.horn().check() : null;
        } catch (LimitReached stopped) {
            return new HornResult.Unknown(stopped.reasonUnknown());
        } finally {
            terms.release(mark);
        }
    }

    public static Verdict.Status status(HornResult result) {
        return result instanceof HornResult.Solved
                ? Verdict.Status.SAT
                : result instanceof HornResult.Refuted ? Verdict.Status.UNSAT : Verdict.Status.UNKNOWN;
    }

    /** The model of the last check, or after unknown a candidate that need satisfy nothing. After a solution of Horn clauses, any database will do. */
    public Interpretation interpretation() {
        HornResult.Solved solved = session.answers().solved();
        if (solved == null) {
            return new Interpretation(modelOrCandidate(), Map.of());
        }
        Model database = session.workspace()
                .withAxioms(solved.axioms())
                .modelOf(List.of(terms.adopt(solved.problem().background())));
        if (database == null) {
            throw Rejection.invalid(
                    "there is no model, because the assertions about the database contradict each other");
        }
        return new Interpretation(database, session.answers().solution(session.workspace()));
    }

    private Model modelOrCandidate() {
        if (session.answers().reasonUnknown() == null || session.answers().safety() != null) {
            return session.answers().model();
        }
        Model candidate = session.answers().candidate();
        return candidate != null
                ? candidate
                : Model.ofDefaults(terms, session.workspace().axioms());
    }

    /** What a model of the last check defines: the declared symbols, and the partial functions on whose open values the verdict may rest. */
    public List<Symbol> definedBy(Model model) {
        Set<Symbol> symbols = new LinkedHashSet<>(session.signature().modelSymbols());
        for (Symbol operator : terms.operators()) {
            if (operator.isPartial() && model.hasEntries(operator)) {
                symbols.add(operator);
            }
        }
        if (session.stack().restsOnLemmas() && session.answers().solved() == null) {
            List<Term> formulas = session.stack().formulas();
            formulas.addAll(session.answers().assumptions());
            symbols.addAll(Implicant.misappliedSelectors(terms, new Evaluator(model), formulas));
            for (Axiom axiom : session.workspace().axioms().all()) {
                for (Symbol symbol : axiom.fixedSymbols()) {
                    if (symbol.isPartial()) {
                        symbols.add(symbol);
                    }
                }
            }
        }
        return new ArrayList<>(symbols);
    }

    /** The names of a small set of named assertions that explains the last check, which answered unsat. */
    public List<String> core() {
        HornResult.Refuted refuted = session.answers().refuted();
        if (refuted != null) {
            Set<String> used = refuted.facts().stream()
                    .map(HornResult.Fact::clause)
                    .filter(Objects::nonNull)
                    .map(Clause::name)
                    .collect(Collectors.toSet());
            return session.stack().assertions().stream()
                    .map(Assertion::name)
                    .filter(used::contains)
                    .toList();
        }
        List<String> names = new ArrayList<>();
        for (Assertion assertion : session.answers()
                .verdict(Verdict.Status.UNSAT)
                .core()
                .withoutIdleAxioms(session.workspace(), session.stack())
                .named()) {
            names.add(Objects.requireNonNull(assertion.name()));
        }
        return names;
    }

    /** Of the assumptions of the last check, as its caller wrote them, a small set that explains its answer, which was unsat. */
    public <T> List<T> failedAmong(List<T> written) {
        if (session.answers().refuted() != null) {
            return List.of();
        }
        Verdict verdict = session.answers().verdict(Verdict.Status.UNSAT);
        Set<Term> needed = new HashSet<>(verdict.core().assumptions());
        List<T> failed = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            if (needed.remove(verdict.assumptions().get(i))) {
                failed.add(written.get(i));
            }
        }
        return failed;
    }
}
