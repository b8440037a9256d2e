package org.coversmt.smtlib.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.output.Output;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;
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
    private final Budget budget;
    private final Totals totals = new Totals();
    private Session session;
    private boolean exited;
    private boolean printsModels;
    private @Nullable IntFunction<String> places;
    private @Nullable FollowOnErrors followOnErrors;

    public Interpreter(Settings settings, Output output) {
        this(settings, output, new Budget());
    }

    public Interpreter(Settings settings, Output output, Budget budget) {
        this.budget = budget;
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

    /**
     * From now on, reports each cause of an error once. For a file that describes one system, where no client waits for
     * responses.
     */
    public FollowOnErrors reportCausesOnce() {
        followOnErrors = new FollowOnErrors();
        return followOnErrors;
    }

    /** From now on, follows each sat with its model. */
    public void printModels() {
        printsModels = true;
    }

    /** From now on, says this of the line of a lost command, for input that comes in pieces. */
    public void describeLines(IntFunction<String> descriptions) {
        places = descriptions;
    }

    public boolean wasAskedAnything() {
        return totals.questions > 0;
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
        SExpr call = null;
        try {
            call = source.next();
            if (call == null) {
                return false;
            }
            execute(call);
        } catch (Rejection rejection) {
            fail(call == null ? source.damaged() : call, rejection);
        } catch (OutOfMemoryError exhausted) {
            fail(call, Rejection.unsupported(LimitReached.Limit.MEMORY.description()));
        }
        return true;
    }

    /**
     * Answers a question that no command has asked, within the limits of a command. The answer, unless it is empty, or else the error
     * goes where a response would. It tells whether there was an answer.
     */
    public boolean answer(Supplier<String> question) {
        int mark = session.terms().mark();
        session.startBudget();
        try {
            String response = question.get();
            if (!response.isEmpty()) {
                channels.write(session.options().text(Option.REGULAR_OUTPUT_CHANNEL), response);
            }
            return true;
        } catch (UncheckedIOException closed) {
            throw closed;
        } catch (RuntimeException | OutOfMemoryError failure) {
            totals.errors++;
            channels.writeError(session.options().text(Option.REGULAR_OUTPUT_CHANNEL), asRejection(failure));
            return false;
        } finally {
            session.terms().release(mark);
        }
    }

    /** Gives a warning, if there is one and warnings are wanted. */
    static void warn(Session session, Channels channels, @Nullable String warning) {
        if (warning != null && session.options().isOn(Option.PRINT_WARNING)) {
            channels.write(session.options().text(Option.DIAGNOSTIC_OUTPUT_CHANNEL), "; warning: " + warning);
        }
    }

    /** Closes the files that output channels were sent to. */
    public void close() {
        channels.closeFiles();
    }

    private void execute(SExpr call) {
        Command command = Command.of(call);
        totals.questions += command.effect.isQuestion() ? 1 : 0;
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
            if (command.effect.extendsProblem() || command.effect == Effect.ASKS) {
                before.terms().release(termMark);
            }
            throw asRejection(failure).at(call.line(), call.column());
        }
        if (command.effect == Effect.ASKS) {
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
                DatatypeDeclarations.declare(session, call, command == Command.DECLARE_DATATYPES);
            case DECLARE_CONST, DECLARE_FUN -> Declarations.declareFunction(session, call);
            case DEFINE_CONST, DEFINE_FUN -> Declarations.defineFunction(session, call);
            case DEFINE_FUN_REC, DEFINE_FUNS_REC ->
                Declarations.defineRecursive(session, call, command == Command.DEFINE_FUNS_REC);
            case DECLARE_SORT_PARAMETER -> Declarations.declareSortParameter(session, call);
            case ASSERT -> StackCommands.assertFormula(session, call);
            case PUSH, POP -> StackCommands.pushOrPop(session, call, command == Command.PUSH);
            case RESET_ASSERTIONS -> StackCommands.resetAssertions(session);
            case GET_ASSERTIONS -> StackCommands.getAssertions(session);
            case FORGET_REFUSED -> StackCommands.forgetRefused(session);
            case CHECK_SAT, CHECK_SAT_ASSUMING, CHECK_SAT_USING ->
                withModel(CheckCommands.checkSat(session, channels, totals, call));
            case GET_MODEL -> CheckCommands.getModel(session);
            case GET_VALUE -> CheckCommands.getValue(session, call);
            case EVAL -> CheckCommands.eval(session, call);
            case LABELS -> labels();
            case BLOCK_MODEL -> ModelCommands.blockModel(session, call);
            case BLOCK_MODEL_VALUES -> ModelCommands.blockModelValues(session, call);
            case MINIMIZE, MAXIMIZE -> ObjectiveCommands.addObjective(session, call, command == Command.MAXIMIZE);
            case ASSERT_SOFT -> ObjectiveCommands.assertSoft(session, call);
            case GET_OBJECTIVES -> ObjectiveCommands.getObjectives(session);
            case GET_ASSIGNMENT -> CheckCommands.getAssignment(session);
            case GET_UNSAT_CORE -> CheckCommands.getUnsatCore(session);
            case GET_UNSAT_ASSUMPTIONS -> CheckCommands.getUnsatAssumptions(session);
            case GET_PROOF -> UNSUPPORTED;
            case GET_COVER -> new CoverCommands(session, channels, totals).getCover(call);
            case GET_PROJECTION -> new CoverCommands(session, channels, totals).getProjection(call);
            case GET_COMPLETION_QE -> new CoverCommands(session, channels, totals).getCompletionQe(call);
            case GET_QE -> new CoverCommands(session, channels, totals).getQe(call);
            case SIMPLIFY -> new CoverCommands(session, channels, totals).simplify(call);
            case GET_QE_DISJUNCT -> new CoverCommands(session, channels, totals).getQeDisjunct(call);
            case APPLY -> Tactics.apply(session, call);
            case GET_ABDUCT -> new CoverCommands(session, channels, totals).getAbduct(call);
            case GET_ABDUCT_NEXT -> new CoverCommands(session, channels, totals).getAbductNext();
            case GET_INTERPOLANT -> new InterpolantCommands(session, channels, totals).getInterpolant(call);
            case GET_INTERPOLANTS -> new InterpolantCommands(session, channels, totals).getInterpolants(call);
            case DECLARE_REL -> HornCommands.declareRelation(session, call);
            case DECLARE_VAR -> HornCommands.declareVariable(session, call);
            case RULE -> HornCommands.rule(session, call);
            case QUERY -> HornCommands.query(session, totals, call);
            case CHECK_SAFETY -> SafetyCommands.checkSafety(session, channels, totals, call);
            case CHECK_INVARIANT -> SafetyCommands.checkInvariant(session, totals, call);
            case CHECK_FINISH -> SafetyCommands.checkFinish(session, channels, totals, call);
            case GET_FINISHING_STATES -> SafetyCommands.getFinishingStates(session, totals, call);
            case GET_DEAD_STEPS -> SafetyCommands.getDeadSteps(session, totals);
            case GET_INVARIANT -> SafetyCommands.getInvariant(session);
            case GET_TRACE -> SafetyCommands.getTrace(session, call);
            case ECHO -> OptionCommands.echo(call);
            case HELP -> Help.respond(call);
            case RESET -> reset();
            case EXIT -> exit();
        };
    }

    private String withModel(String verdict) {
        return printsModels && verdict.equals("sat") && session.options().isOn(Option.PRODUCE_MODELS)
                ? verdict + "\n" + CheckCommands.getModel(session)
                : verdict;
    }

    private String reset() {
        channels.closeFiles();
        totals.addFinished(session.workspace().statistics());
        session = new Session(settings, budget);
        return SUCCESS;
    }

    /** Boogie takes a failed {@code labels} for a program without errors, so in z3's dialect that also ends the run. */
    private String labels() {
        exited = settings.likeZ3();
        String labels = ModelCommands.labels(session);
        exited = false;
        return labels;
    }

    private String exit() {
        exited = true;
        return SUCCESS;
    }

    /**
     * Puts a failure in the user's terms. What is no fault of the command counts as unsupported, so that it is lost.
     */
    private Rejection asRejection(Throwable failure) {
        if (failure instanceof Rejection given) {
            return given;
        }
        if (failure instanceof LimitReached stopped) {
            return Rejection.unsupported(stopped.description());
        }
        if (failure instanceof OutOfMemoryError) {
            return Rejection.unsupported(LimitReached.Limit.MEMORY.description());
        }
        session.stack().discardSolver();
        session.changed();
        return Rejection.unsupported("internal error: " + failure);
    }

    private void fail(@Nullable SExpr call, Rejection rejection) {
        totals.errors++;
        LostCommand.note(
                session, call, rejection, places == null ? "line " + rejection.line() : places.apply(rejection.line()));
        if (followOnErrors != null && followOnErrors.absorbs(call, rejection)) {
            return;
        }
        channels.writeError(session.options().text(Option.REGULAR_OUTPUT_CHANNEL), rejection);
    }
}
