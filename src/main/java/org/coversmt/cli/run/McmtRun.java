package org.coversmt.cli.run;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.format.mcmt.McmtReader;
import org.coversmt.session.Losses;
import org.coversmt.session.Safety;
import org.coversmt.session.Session;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.print.TraceTables;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.system.TransitionSystem;

/** Checks an MCMT specification, and prints the verdict with its evidence. */
public final class McmtRun {
    private McmtRun() {}

    public static int run(Invocation invocation, InputStream stdin, Output plainOutput, boolean terminal)
            throws IOException {
        Session session = new Session(invocation.settings(), new Budget());
        Workspace workspace = session.workspace();
        WatchedOutput watched = WatchedOutput.of(invocation, plainOutput, terminal, workspace.budget());
        Output output = watched.output();
        List<String> warnings = new ArrayList<>();
        InputStream opened = invocation.file() == null ? stdin : Invocation.open(invocation.file());
        SafetyResult result;
        try (InputStream in = opened) {
            TransitionSystem system = McmtReader.read(in, workspace, warnings::add);
            session.startBudget();
            Interruption.cancels(workspace.budget());
            result = Safety.check(session, system, Losses.ANY_PROPERTY);
        } catch (Rejection rejection) {
            output.out(Channels.errorResponse(rejection));
            return ExitStatus.ERROR_IN_FILE;
        } finally {
            watched.stopShowingProgress();
        }
        output.out(Safety.verdict(result));
        Optional.ofNullable(Safety.warning(session, result)).ifPresent(warnings::add);
        if (result instanceof SafetyResult.Unsafe unsafe) {
            output.out(String.join("\n", TraceTables.lines(unsafe, workspace.axioms())));
        } else if (result instanceof SafetyResult.Unknown unknown) {
            output.out("Reason: " + unknown.reason());
        } else if (result instanceof SafetyResult.Safe safe && invocation.showsInvariant()) {
            output.out(new TermPrinter(new Naming(), true, workspace.budget()).print(safe.invariant()));
        }
        // Warnings come last, so that the verdict is the first line even where the two streams are merged.
        for (String warning : invocation.flags().quiet ? List.<String>of() : warnings) {
            output.err("warning: " + warning);
        }
        if (invocation.showsStatistics() || invocation.flags().printsStatistics) {
            output.err("(" + workspace.statistics().describe() + ")");
        }
        return ExitStatus.OK;
    }
}
