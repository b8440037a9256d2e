package org.coversmt.smtlib.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.coversmt.session.Option;
import org.coversmt.session.Refusals;
import org.coversmt.session.Session;
import org.coversmt.session.Settings;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Budget;
import org.coversmt.support.LimitReached;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * Runs commands and gives each its response. A command that fails changes nothing, whatever stopped it. The only
 * exception that leaves here is an {@link UncheckedIOException}, when a channel has been closed.
 */
public final class Interpreter {
    /** What a handler returns when the response is {@code success}. */
    static final String SUCCESS = "success";

    static final String UNSUPPORTED = "unsupported";

    private final Settings settings;
    private final Channels channels;
    private final Budget budget = new Budget();
    private final Totals totals = new Totals();
    private Session session;
    private boolean exited;

    public Interpreter(Settings settings, Output output) {
        this.settings = settings;
        channels = new Channels(output);
        session = new Session(settings, budget);
    }

    public Session session() {
        return session;
    }

    /** The budget of the running command, by which another thread can follow or cancel it. */
    public Budget budget() {
        return budget;
    }

    public boolean hasExited() {
        return exited;
    }

    public boolean hadError() {
        return totals.errors > 0;
    }

    public boolean hasCheckedSafety() {
        return totals.safetyChecks > 0;
    }

    /** The counts of work done so far, as the response to {@code (get-info :all-statistics)}. */
    public String statistics() {
        return totals.describe(session.workspace());
    }

    /** Runs commands until {@code exit} or the end of the source. */
    public void run(CommandSource source) throws IOException {
        exited = false;
        while (!exited && step(source)) {
            totals.commands++;
        }
    }

    /** Reads and runs one command, and returns false if there was none left. */
    private boolean step(CommandSource source) throws IOException {
        try {
            SExpr call = read(source);
            if (call == null) {
                return false;
            }
            execute(call);
        } catch (Rejection rejection) {
            fail(rejection);
        }
        return true;
    }

    /** The next command. One that the reader has to give up on through no fault of its own may be an assertion. */
    private @Nullable SExpr read(CommandSource source) throws IOException {
        try {
            return source.next();
        } catch (OutOfMemoryError exhausted) {
            session.noteRefusedAssertion(true);
            throw Rejection.invalid(LimitReached.Limit.MEMORY.description());
        } catch (Rejection rejection) {
            if (rejection.isUnsupported()) {
                session.noteRefusedAssertion(true);
            }
            throw rejection;
        }
    }

    /** Closes the files that output channels were sent to. */
    public void close() {
        channels.closeFiles();
    }

    private void execute(SExpr call) {
        Command command = Command.of(call);
        Session before = session;
        int termMark = before.terms().mark();
        int signatureMark = before.signature().mark();
        boolean acknowledgedBefore = before.options().isOn(Option.PRINT_SUCCESS);
        before.startBudget();
        String response;
        try {
            response = handle(command, call);
        } catch (UncheckedIOException closed) {
            throw closed;
        } catch (RuntimeException | OutOfMemoryError failure) {
            before.signature().undoTo(signatureMark);
            if (command.effect != Command.Effect.NONE) {
                before.terms().release(termMark);
            }
            throw asRejection(command, call, failure).at(call.line(), call.column());
        }
        if (command.effect == Command.Effect.ASKS) {
            before.terms().release(termMark);
        }
        // A client that waits for acknowledgements also waits for that of reset, which turns them off.
        boolean acknowledged = command == Command.RESET
                ? acknowledgedBefore
                : session.options().isOn(Option.PRINT_SUCCESS);
        if (acknowledged || !response.equals(SUCCESS)) {
            channels.write(session.options().text(Option.REGULAR_OUTPUT_CHANNEL), response);
        }
    }

    private String handle(Command command, SExpr call) {
        return switch (command) {
            case SET_LOGIC -> OptionCommands.setLogic(session, call);
            case SET_OPTION -> OptionCommands.setOption(session, channels, call);
            case GET_OPTION -> OptionCommands.getOption(session, call);
            case SET_INFO -> OptionCommands.setInfo(call);
            case GET_INFO -> OptionCommands.getInfo(session, totals, call);
            case DECLARE_SORT -> Declarations.declareSort(session, call);
            case DEFINE_SORT -> Declarations.defineSort(session, call);
            case DECLARE_DATATYPE, DECLARE_DATATYPES ->
                Declarations.declareDatatypes(session, call, command == Command.DECLARE_DATATYPES);
            case DECLARE_CONST, DECLARE_FUN -> Declarations.declareFunction(session, call);
            case DEFINE_CONST, DEFINE_FUN -> Declarations.defineFunction(session, call);
            case DEFINE_FUN_REC, DEFINE_FUNS_REC ->
                throw Rejection.unsupported("recursive definitions are not supported");
            case ASSERT -> StackCommands.assertFormula(session, call);
            case PUSH, POP -> StackCommands.pushOrPop(session, call, command == Command.PUSH);
            case RESET_ASSERTIONS -> StackCommands.resetAssertions(session);
            case GET_ASSERTIONS -> StackCommands.getAssertions(session);
            case CHECK_SAT, CHECK_SAT_ASSUMING -> CheckCommands.checkSat(session, totals, call);
            case GET_MODEL -> CheckCommands.getModel(session);
            case GET_VALUE -> CheckCommands.getValue(session, call);
            case GET_ASSIGNMENT -> CheckCommands.getAssignment(session);
            case GET_UNSAT_CORE -> CheckCommands.getUnsatCore(session);
            case GET_UNSAT_ASSUMPTIONS -> CheckCommands.getUnsatAssumptions(session);
            case GET_PROOF -> UNSUPPORTED;
            case GET_COVER -> new CoverCommands(session, channels, totals).getCover(call);
            case GET_PROJECTION -> new CoverCommands(session, channels, totals).getProjection(call);
            case GET_COMPLETION_QE -> new CoverCommands(session, channels, totals).getCompletionQe(call);
            case GET_INTERPOLANTS -> new CoverCommands(session, channels, totals).getInterpolants(call);
            case CHECK_SAFETY -> SafetyCommands.checkSafety(session, totals, call);
            case GET_INVARIANT -> SafetyCommands.getInvariant(session);
            case GET_TRACE -> SafetyCommands.getTrace(session, call);
            case ECHO -> OptionCommands.echo(call);
            case HELP -> Help.respond(call);
            case RESET -> reset();
            case EXIT -> exit();
        };
    }

    private String reset() {
        channels.closeFiles();
        totals.addFinished(session.workspace().statistics());
        session = new Session(settings, budget);
        return SUCCESS;
    }

    private String exit() {
        exited = true;
        return SUCCESS;
    }

    /** Puts a failure in the user's terms. If a declaration or an assertion is lost through no fault of it, says so. */
    private Rejection asRejection(Command command, SExpr call, Throwable failure) {
        Rejection rejection;
        if (failure instanceof Rejection given) {
            rejection = given;
        } else if (failure instanceof LimitReached stopped) {
            rejection = Rejection.unsupported(stopped.limit().description());
        } else if (failure instanceof OutOfMemoryError) {
            rejection = Rejection.unsupported(LimitReached.Limit.MEMORY.description());
        } else {
            session.stack().discardSolver();
            session.changed();
            rejection = Rejection.unsupported("internal error: " + failure);
        }
        // After a refused declaration, an unknown symbol is no typing mistake.
        if (command == Command.ASSERT
                && (rejection.isUnsupported() || session.refusals().has(Refusals.Loss.DECLARATION))) {
            session.noteRefusedAssertion(StackCommands.hasQuantifier(call));
        } else if (rejection.isUnsupported() && command.effect == Command.Effect.EXTENDS) {
            session.refusals().note(Refusals.Loss.DECLARATION, session.stack().depth());
        }
        return rejection;
    }

    private void fail(Rejection rejection) {
        totals.errors++;
        channels.writeError(session.options().text(Option.REGULAR_OUTPUT_CHANNEL), rejection);
    }
}
