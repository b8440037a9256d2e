package org.coversmt.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.cover.SmallForms;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.engine.finish.BackwardSets;
import org.coversmt.engine.finish.KeptBounds;
import org.coversmt.engine.finish.Sets;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.Trace;
import org.coversmt.evidence.finish.SetCheck;
import org.coversmt.model.Evaluator;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.BadStates;
import org.coversmt.system.graph.Data;
import org.coversmt.system.graph.Edge;
import org.coversmt.system.graph.Move;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.FlatForm;
import org.coversmt.system.table.Subject;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a goal stays reachable from every reachable state. The states that can finish are grown backward from the goal. The answer is
 * {@code holds} once a safety check shows that no other state is reached. It is {@code fails} once a run reaches a set that holds no goal and that
 * no step leaves: all the other states, if the growth has ended, or else the invariant of a safety check from the run's last state.
 */
public final class FinishChecker {

    private static final long FIRST_TURN = 150_000;
    private static final int MOST_ATOMS_TO_TRY = 12;
    private static final long TICKS_PER_ATOM = 30_000;
    private static final long LAST_TURN_WITHOUT_GROWTH = 30_000_000;

    /** The answer, with the run to a stuck state if there is one, and the step that needs a new row if there is one. */
    public record Answer(@Nullable Trace stuckRun, @Nullable String needsRow) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final TableSystem system;
    private final Questions questions;
    private final Term goal;
    private final Data data;
    private final List<Edge> edges = new ArrayList<>();
    private final BackwardSets finishing;

    /** For an input or a defined constant, the term of the state that it always equals. */
    private final Map<Term, Term> valuesOfInputs = new HashMap<>();

    /** Why the set cannot grow beyond the goal, or null if it can. */
    private final @Nullable String obstacle;

    private boolean grows = true;
    private Term stuck;

    /** Its methods throw {@link GaveUp} where there is no answer. */
    public FinishChecker(Workspace workspace, Subject subject, Search search, Term written) {
        this.workspace = workspace;
        terms = workspace.terms();
        system = subject.system();
        questions = new Questions(workspace, subject, search);
        goal = withFewQuantifiers(system.vocabulary().expanded(terms, written));
        requireAboutState();
        requireUnread(resolveEarlyInputs());
        stuck = terms.bool(false);
        Set<Symbol> database = new HashSet<>(system.database());
        Subterms.freeSymbols(goal).stream()
                .filter(symbol -> !system.nextOf().containsKey(symbol))
                .forEach(database::add);
        Data unbounded = new Data(
                system.nextOf().keySet(),
                database,
                subject.facts().stream().filter(fact -> !fact.hasQuantifier()).toList());
        obstacle = goal.hasQuantifier()
                ? "the goal has a quantifier over rows"
                : subject.forms().apply(system).flat() == null
                        ? "the system has tables or universal quantifiers"
                        : addEdges();
        data = obstacle != null || system.initial().hasQuantifier()
                ? unbounded
                : KeptBounds.of(
                        workspace,
                        unbounded,
                        system.initial(),
                        edges.stream().map(Edge::move).toList());
        finishing = new BackwardSets(new Sets(workspace, data), node -> edges, node -> 0, false);
        if (!goal.hasQuantifier()) {
            finishing.addTarget(0, goal);
        }
    }

    private Term withFewQuantifiers(Term formula) {
        return formula.hasQuantifier() ? new Quantifiers(workspace, false).rewrite(formula) : formula;
    }

    private void requireAboutState() {
        if (!system.isAboutState(goal)) {
            throw Rejection.invalid("a goal is about one state, so it may mention no input and no next form");
        }
    }

    /** An input whose value is fixed a step early could get a run stuck that is not. */
    private void requireUnread(Set<Symbol> earlyInputs) {
        for (Symbol variable : earlyInputs) {
            if (system.vocabulary().anonymousRows() == null
                    && Subterms.mentions(
                            Stream.concat(
                                            Stream.of(goal),
                                            system.actions().stream().map(Action::formula))
                                    .toList(),
                            Set.of(variable))) {
                throw new GaveUp(
                        "incomplete; the input " + variable + " is also read by :init, an :axiom or a :definition");
            }
        }
    }

    /**
     * Of the inputs that have become state variables, puts those that always equal a term of the rest of the state into
     * {@link #valuesOfInputs}, and gives the others.
     */
    private Set<Symbol> resolveEarlyInputs() {
        Set<Symbol> inputs = new LinkedHashSet<>(system.nextOf().keySet());
        inputs.removeIf(variable -> system.next(variable).role() != Symbol.Role.VARIABLE);
        List<Term> equations = Junctions.conjuncts(terms, system.constraint()).stream()
                .filter(conjunct -> conjunct.kind() == Kind.EQUAL)
                .toList();
        for (int before = -1; inputs.size() != before; ) {
            before = inputs.size();
            for (Term equation : equations) {
                for (int side = 0; side < 2; side++) {
                    Term input = equation.arg(side);
                    Term value = equation.arg(1 - side);
                    if (input.isConstant()
                            && !Subterms.mentions(List.of(value), inputs)
                            && inputs.remove(input.symbol())) {
                        valuesOfInputs.put(input, withoutInputs(value));
                    }
                }
            }
        }
        return inputs;
    }

    private Term withoutInputs(Term term) {
        return new Substitution(terms, valuesOfInputs).rewrite(term);
    }

    private @Nullable String addEdges() {
        for (Action action : system.actions()) {
            Term guard = FlatForm.existential(
                    workspace,
                    terms.and(action.formula(), system.constraint(), system.after(terms, action, system.constraint())),
                    false);
            Map<Symbol, Symbol> writes = new LinkedHashMap<>();
            action.changed().forEach(variable -> writes.put(variable, system.next(variable)));
            if (guard == null) {
                return action.name() + " has a universal quantifier";
            }
            edges.add(new Edge(0, new Move(action.name(), guard, writes), 0));
        }
        return null;
    }

    public Answer check() {
        Trace run = run(true);
        return new Answer(run, run == null ? NewRows.stepThatNeedsOne(workspace, data, finishing.pieces()) : null);
    }

    /** A formula that holds, of the reachable states, in just those that can finish. */
    public Term finishingStates() {
        run(false);
        if (!stuck.isTrue() && goal.hasQuantifier()) {
            throw new GaveUp("incomplete; " + obstacle);
        }
        return stuck.isTrue()
                ? terms.bool(false)
                : new SmallForms(workspace, withoutInputs(alwaysTrue()), false).of(withoutInputs(known()));
    }

    /** Those atoms of the answer, or their negations, that hold in every reachable state. The answer need not repeat them. */
    private Term alwaysTrue() {
        List<Term> atoms = Subterms.of(known()).keys().stream()
                .filter(term -> term.isBool() && !term.isConnective() && !term.isValue())
                .limit(MOST_ATOMS_TO_TRY)
                .toList();
        return terms.and(atoms.stream()
                .flatMap(atom -> Stream.of(atom, terms.not(atom)))
                .filter(literal -> {
                    SafetyResult result = questions.reach(system.initial(), terms.not(literal), TICKS_PER_ATOM);
                    return result != null && result.isSafe();
                })
                .toList());
    }

    private Term known() {
        return goal.hasQuantifier() ? goal : finishing.statesAt(0);
    }

    /** Goes on until each reachable state is known to finish or to be stuck; with {@code wantsRun}, only until one is stuck. */
    private @Nullable Trace run(boolean wantsRun) {
        boolean goalIsReached = false;
        for (long turn = FIRST_TURN;
                grows || turn <= LAST_TURN_WITHOUT_GROWTH;
                turn = Math.min(2 * turn, Long.MAX_VALUE / 4)) {
            workspace.budget().attempt(turn, this::grow);
            if (!grows && obstacle == null && finishing.inexact() == null) {
                return afterFixpoint(wantsRun);
            }
            SafetyResult any = goalIsReached ? null : questions.reach(system.initial(), goal, turn);
            if (any != null && any.isSafe()) {
                stuck = terms.bool(true);
                return wantsRun ? runInto(stuck) : null;
            }
            goalIsReached |= any != null;
            SafetyResult doubt = questions.reach(system.initial(), terms.not(terms.or(known(), stuck)), turn);
            if (doubt != null && doubt.isSafe()) {
                new SetCheck(workspace, data).requireReaching(finishing.pieces());
                return null;
            }
            if (doubt instanceof SafetyResult.Unsafe unsafe
                    && obstacle == null
                    && isStuck(unsafe.trace(), turn)
                    && wantsRun) {
                return unsafe.trace();
            }
        }
        throw new GaveUp("incomplete; " + (obstacle == null ? finishing.inexact() : obstacle));
    }

    private Boolean grow() {
        while (grows) {
            workspace.budget().reportStage(finishing.pieces().size() + " sets of states that can finish");
            grows = finishing.grow();
        }
        return true;
    }

    private @Nullable Trace afterFixpoint(boolean wantsRun) {
        SetCheck check = new SetCheck(workspace, data);
        check.requireImplied(goal, known());
        check.requireClosed(edges, node -> known());
        Trace run = wantsRun ? runInto(terms.not(known())) : null;
        if (run == null) {
            check.requireReaching(finishing.pieces());
        }
        return run;
    }

    private @Nullable Trace runInto(Term states) {
        SafetyResult result = questions.ask(system.withBad(List.of(new BadStates(List.of(), states, Trace.STUCK))));
        if (result instanceof SafetyResult.Unknown unknown) {
            throw new GaveUp(unknown.reason());
        }
        return result instanceof SafetyResult.Unsafe unsafe ? unsafe.trace() : null;
    }

    /** Whether no goal is reached from the states that are like the last of a run. They are then noted as stuck. */
    private boolean isStuck(Trace run, long ticks) {
        Evaluator values = new Evaluator(run.model());
        List<Term> like = new ArrayList<>(List.of(terms.not(known())));
        for (Symbol variable : system.nextOf().keySet()) {
            Term value =
                    values.valueTerm(terms, terms.constant(run.copy(run.states().size() - 1, variable)));
            like.add(value == null ? terms.bool(true) : terms.equal(terms.constant(variable), value));
        }
        SafetyResult result = questions.reach(terms.and(like), goal, ticks);
        if (result == null || !result.isSafe()) {
            return false;
        }
        boolean isPlain = result instanceof SafetyResult.Safe safe
                && safe.depth() == 0
                && !safe.invariant().hasQuantifier()
                && system.isAboutState(safe.invariant());
        stuck = terms.or(stuck, isPlain ? ((SafetyResult.Safe) result).invariant() : terms.and(like));
        return true;
    }
}
