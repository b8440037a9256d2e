package org.coversmt.verify.net;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.coversmt.engine.finish.BackwardSets;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.finish.NetRun;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.BadStates;
import org.coversmt.system.graph.Move;
import org.coversmt.system.net.CounterForm;
import org.coversmt.system.net.Markings;
import org.coversmt.system.net.Net;
import org.coversmt.system.table.Subject;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.verify.FinishChecker;
import org.coversmt.verify.SafetyChecker;
import org.coversmt.verify.Search;
import org.jspecify.annotations.Nullable;

/**
 * Decides the soundness of a net on the graph of its markings, with a formula for each. It goes in rounds, each with more markings and more
 * effort. A run among the explored markings is real; that there is none counts only once the guards are shown to keep every run among them.
 */
public final class SoundnessChecker {
    private static final int FIRST_MARKINGS = 64;
    private static final int MOST_MARKINGS = 1 << 20;

    /** Where tokens pile up, further markings are seldom of use. */
    private static final int MOST_GROWING_MARKINGS = 4096;

    private static final long FIRST_TURN = 500_000;
    private static final long LAST_TURN = 32_000_000;
    private static final long TICKS_FOR_COUNTERS = 2_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Net net;
    private final Soundness found;
    private final Markings markings;
    private final Reachability reachability;

    /** Whether no run leaves the explored markings. */
    private boolean isWhole;

    /** The states that can finish, once they are known exactly. */
    private @Nullable BackwardSets canFinish;

    private SoundnessChecker(Workspace workspace, Net net) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.net = net;
        found = new Soundness(net);
        markings = found.markings;
        reachability = new Reachability(workspace, net, markings);
    }

    /** A limit leaves unknown what has not been decided by then. */
    public static Soundness check(Workspace workspace, Net net) {
        SoundnessChecker checker = new SoundnessChecker(workspace, net);
        try {
            checker.run();
        } catch (LimitReached stopped) {
            checker.found.reason = stopped.description();
        } catch (GaveUp gaveUp) {
            checker.found.reason = String.valueOf(gaveUp.getMessage());
        }
        return checker.found;
    }

    private void run() {
        int most = FIRST_MARKINGS;
        for (long turn = FIRST_TURN; !found.isComplete() && turn <= LAST_TURN; turn *= 4) {
            while (!isWhole
                    && markings.explored()
                            < Math.min(markings.size(), markings.growingPlace() < 0 ? MOST_MARKINGS : most)) {
                markings.explore(markings.explored() + FIRST_MARKINGS, workspace.budget());
                workspace.budget().reportStage(markings.size() + " markings");
            }
            most = Math.min(4 * most, MOST_GROWING_MARKINGS);
            round(turn);
            if (turn == FIRST_TURN * 4 && !found.isComplete()) {
                withCounters();
            }
            if (turn > FIRST_TURN && !isWhole && found.isSound() == Soundness.Answer.NO) {
                break;
            }
        }
        found.reason = isWhole || markings.explored() == markings.size()
                ? "the sets of values go on growing"
                : markings.growingPlace() < 0
                        ? "there are over " + MOST_MARKINGS + " markings"
                        : "the place " + net.places().get(markings.growingPlace()) + " may be unbounded";
        if (found.finishes == Soundness.Answer.NO && isWhole) {
            advise();
        }
    }

    private void round(long turn) {
        isWhole = isWhole
                || Boolean.TRUE.equals(workspace
                        .budget()
                        .attempt(turn, () -> reachability.runInto(at(node -> node >= markings.explored())) == null));
        if (found.isClean == Soundness.Answer.UNKNOWN) {
            workspace.budget().attempt(turn, this::checkClean);
        }
        if (found.finishes == Soundness.Answer.UNKNOWN) {
            workspace.budget().attempt(4 * turn, this::checkFinishing);
        }
        Map<Move, Map<Integer, Term>> enabled = new HashMap<>();
        markings.edges()
                .forEach(edge -> enabled.computeIfAbsent(edge.move(), unused -> new LinkedHashMap<>())
                        .put(edge.from(), edge.move().guard()));
        for (int number = net.transitions().size() - 1; number >= 0; number--) {
            // The later transitions of a file tend to be the deeper ones, whose runs take many others.
            Move move = net.transitions().get(number).move();
            if (!found.alive.contains(move) && !found.dead.contains(move)) {
                workspace.budget().attempt(turn, () -> checkAlive(move, enabled.getOrDefault(move, new HashMap<>())));
            }
        }
    }

    private Map<Integer, Term> at(IntPredicate nodes) {
        Map<Integer, Term> target = new LinkedHashMap<>();
        IntStream.range(0, markings.size()).filter(nodes).forEach(node -> target.put(node, terms.bool(true)));
        return target;
    }

    private @Nullable NetRun noted(@Nullable NetRun run) {
        if (run != null) {
            run.firings().forEach(firing -> found.alive.addAll(firing.moves()));
        }
        return run;
    }

    private Soundness.Answer without(@Nullable NetRun run) {
        return run != null ? Soundness.Answer.NO : isWhole ? Soundness.Answer.YES : Soundness.Answer.UNKNOWN;
    }

    private Soundness checkClean() {
        found.uncleanRun = noted(reachability.runInto(at(node -> Net.exceeds(markings.get(node), net.end()))));
        found.isClean = without(found.uncleanRun);
        return found;
    }

    private Soundness checkAlive(Move move, Map<Integer, Term> guards) {
        guards.replaceAll((node, guard) -> reachability.possible(guard));
        if (noted(reachability.runInto(guards)) != null) {
            found.alive.add(move);
        } else if (isWhole) {
            found.dead.add(move);
        }
        return found;
    }

    /** The states that can finish, or that can reach a marking of which it is not yet known whether they can. */
    private BackwardSets finishingStates() {
        int end = markings.find(net.end());
        Map<Integer, Term> target = at(node -> node == end || (!isWhole && node >= markings.explored()));
        BackwardSets finishing = reachability.towards(target, false);
        while (finishing.grow()) {
            workspace
                    .budget()
                    .reportStage(markings.size() + " markings, "
                            + finishing.pieces().size() + " sets of states that can finish");
        }
        reachability.requireWhole(target, finishing);
        return finishing;
    }

    private Soundness checkFinishing() {
        BackwardSets finishing = finishingStates();
        Map<Integer, Term> stuck = at(node -> !finishing.statesAt(node).isTrue());
        stuck.replaceAll((node, states) -> terms.not(finishing.statesAt(node)));
        found.stuckRun = noted(reachability.runInto(stuck));
        if (without(found.stuckRun) == Soundness.Answer.YES) {
            reachability.check.requireReaching(finishing.pieces());
        }
        found.finishes = without(found.stuckRun);
        canFinish = isWhole ? finishing : null;
        return found;
    }

    /** Proves what it can with invariants over the numbers of tokens. It looks for no runs, which the markings give better. */
    private void withCounters() {
        CounterForm form = new CounterForm(terms, net);
        Subject subject = Subject.of(workspace, form.system());
        TableSystem system = subject.system();
        if (found.isClean == Soundness.Answer.UNKNOWN
                && isSafe(subject, system.withBad(List.of(new BadStates(List.of(), form.exceeds(net.end()), 0))))) {
            found.isClean = Soundness.Answer.YES;
        }
        for (int number = 0; number < net.transitions().size(); number++) {
            Move move = net.transitions().get(number).move();
            if (!found.alive.contains(move)
                    && !found.dead.contains(move)
                    && isSafe(
                            subject,
                            system.badWhereEnabled(
                                    terms, List.of(system.actions().get(number))))) {
                found.dead.add(move);
            }
        }
        try {
            FinishChecker.Answer answer = found.finishes != Soundness.Answer.UNKNOWN
                    ? null
                    : workspace
                            .budget()
                            .attempt(
                                    4 * TICKS_FOR_COUNTERS,
                                    () -> new FinishChecker(workspace, subject, Search.AUTOMATIC, form.isAt(net.end()))
                                            .check());
            found.finishes = answer == null
                    ? found.finishes
                    : answer.stuckRun() == null ? Soundness.Answer.YES : Soundness.Answer.NO;
            found.stuckTrace = answer == null ? null : answer.stuckRun();
        } catch (GaveUp undecided) {
            // The later rounds may yet decide.
        }
    }

    private boolean isSafe(Subject subject, TableSystem variant) {
        SafetyResult result = workspace
                .budget()
                .attempt(
                        TICKS_FOR_COUNTERS,
                        () -> SafetyChecker.check(workspace, subject.forms().apply(variant), Search.AUTOMATIC, null));
        return result != null && result.isSafe();
    }

    private void advise() {
        // The stuck run may have been found before all markings were.
        BackwardSets finishing =
                canFinish != null ? canFinish : workspace.budget().attempt(LAST_TURN, this::finishingStates);
        if (finishing == null) {
            return;
        }
        reachability.check.requireReaching(finishing.pieces());
        found.advice.addAll(new Advisor(workspace, markings, reachability, finishing).advice());
    }
}
