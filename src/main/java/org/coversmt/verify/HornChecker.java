package org.coversmt.verify;

import java.util.Map;
import java.util.function.Function;
import org.coversmt.engine.Knowledge;
import org.coversmt.evidence.Finding;
import org.coversmt.evidence.Lookahead;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.horn.Derivations;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.evidence.horn.Solutions;
import org.coversmt.model.Macro;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.Location;
import org.coversmt.system.RuleSet;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.system.horn.Inlining;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Solves Horn clauses, over every database. Linear ones also go to the searches for systems. Evidence is checked before it leaves. */
public final class HornChecker {
    private final Workspace workspace;
    private final HornProblem problem;
    private final Inlining inlining;
    private final RuleSet rules;

    private HornChecker(Workspace workspace, HornProblem problem) {
        this.workspace = workspace;
        this.problem = problem;
        inlining = new Inlining(workspace, problem);
        rules = inlining.rules();
    }

    /** The axioms of the workspace must not change for as long as the result is in use. */
    public static HornResult check(Workspace workspace, HornProblem problem, Search search) {
        try {
            return new HornChecker(workspace, problem).run(search, false);
        } catch (LimitReached stopped) {
            return new HornResult.Unknown(stopped.reasonUnknown());
        }
    }

    /** A definition of every predicate, for a verdict whose terms may have been released. */
    public static Map<Symbol, Macro> solution(Workspace given, HornResult.Solved solved) {
        return solution(given, solved, true);
    }

    /** The same. Unless it is {@code polished}, it takes no search and no cover, and keeps quantifiers in their place. */
    public static Map<Symbol, Macro> solution(Workspace given, HornResult.Solved solved, boolean polished) {
        Workspace workspace = given.withAxioms(solved.axioms());
        HornProblem problem = solved.problem().adopted(workspace.terms());
        return Solutions.completed(
                workspace,
                problem,
                solved.depth() == 0
                        ? solved.found()
                        : new HornChecker(workspace, problem).afterInduction(solved, polished),
                solved.inlined(),
                polished);
    }

    private Map<Symbol, Macro> afterInduction(HornResult.Solved solved, boolean searches) {
        if (searches
                && workspace.budget().attempt(SafetyChecker.TICKS_TO_FIND_INVARIANT, () -> run(Search.AUTOMATIC, true))
                        instanceof HornResult.Solved again) {
            return again.found();
        }
        LocatedSystem located = new LocatedSystem(workspace, rules);
        TermFactory terms = workspace.terms();
        Knowledge assumed = new Knowledge(terms);
        for (Location location : rules.locations()) {
            if (location != rules.query()) {
                assumed.add(
                        location,
                        Solutions.applied(
                                terms,
                                solved.found(),
                                terms.apply(
                                        location.predicate(),
                                        location.constants().toArray(new Term[0]))));
            }
        }
        Term invariant = new Lookahead(
                        workspace, new SafetyResult.Safe(located.system(), located.invariant(assumed), solved.depth()))
                .quantifiedInvariant();
        return inlining.definitions(location -> located.invariantAt(location, invariant));
    }

    private HornResult run(Search search, boolean needsInvariant) {
        boolean counts = rules.locations().stream()
                .flatMap(location -> location.parameters().stream())
                .anyMatch(parameter ->
                        parameter.range().closure().stream().anyMatch(part -> part.isNumeric() || part.isWord()));
        boolean isSystem = LocatedSystem.suits(rules);
        Portfolio<HornResult> portfolio = new Portfolio<>(workspace, isSystem ? search : Search.IC3, counts);
        if (isSystem) {
            LocatedSystem located = new LocatedSystem(workspace, rules);
            portfolio.addSystem(
                    located.system(),
                    null,
                    needsInvariant,
                    () -> located.invariant(portfolio.known()),
                    found -> confirmed(located, found));
        }
        portfolio.addRules(
                () -> rules,
                found -> found instanceof Finding.Invariants invariants
                        ? confirmed(invariants.byLocation()::get)
                        : replayed((Finding.Sketch) found));
        if (rules.locations().stream()
                .flatMap(location -> location.parameters().stream())
                .anyMatch(parameter -> parameter.range().isArray())) {
            portfolio.addCells(() -> rules, this::confirmedOrNull);
        }
        return portfolio.schedule().run(HornResult.Unknown::new, () -> "");
    }

    private HornResult confirmed(LocatedSystem located, SafetyResult found) {
        if (!(found instanceof SafetyResult.Safe safe)) {
            return replayed(located.sketch(((SafetyResult.Unsafe) found).trace()));
        }
        if (safe.depth() == 0) {
            return confirmed(location -> located.invariantAt(location, safe.invariant()));
        }
        new Lookahead(workspace, safe).confirm();
        return new HornResult.Solved(
                problem,
                workspace.axioms(),
                inlining.definitions(location -> located.invariantAt(location, safe.invariant())),
                inlining.inlined(),
                safe.depth());
    }

    private HornResult confirmed(Function<Location, Term> invariants) {
        HornResult solved = confirmedOrNull(invariants);
        if (solved == null) {
            throw SafetyChecker.notInductive(
                    workspace,
                    rules.locations().stream()
                            .flatMap(location -> location.parameters().stream())
                            .toList());
        }
        return solved;
    }

    private @Nullable HornResult confirmedOrNull(Function<Location, Term> invariants) {
        Map<Symbol, Macro> definitions = inlining.definitions(invariants);
        return Solutions.hold(workspace, problem, definitions, inlining.inlined())
                ? new HornResult.Solved(problem, workspace.axioms(), definitions, inlining.inlined(), 0)
                : null;
    }

    private HornResult replayed(Finding.Sketch sketch) {
        return Derivations.replay(workspace, problem, inlining.inlined(), sketch);
    }
}
