package org.coversmt.api;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.optimize.Objective;
import org.coversmt.session.Session;
import org.coversmt.session.names.Definition;
import org.coversmt.session.options.Option;
import org.coversmt.session.options.Settings;
import org.coversmt.session.query.Checks;
import org.coversmt.session.query.Interpretation;
import org.coversmt.session.query.Selection;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.output.StreamOutput;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Mentions;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * An incremental solver for uninterpreted functions, arrays, datatypes and numbers that also computes covers,
 * checks safety and solves Horn clauses.
 *
 * <p>The cover of a formula without some symbols is its strongest quantifier-free consequence that does not mention
 * them. Covers are exact, modulo the asserted axioms: a computation that is stopped throws {@link LimitException}. A
 * wrong call throws {@link SolverException} and changes nothing.
 *
 * <p>Terms take memory until the level on which they were built is popped, so a long-lived solver should work between
 * {@link #push()} and {@link #pop()}.
 */
public final class Solver {
    private final ByteArrayOutputStream responses = new ByteArrayOutputStream();
    private final Interpreter interpreter =
            new Interpreter(Settings.defaults(), new StreamOutput(responses, responses));
    private Binding binding = new Binding(interpreter.session());
    private volatile boolean scriptCancelled;

    private Solver() {}

    /** A solver with no axioms. */
    public static Solver create() {
        return new Solver();
    }

    /**
     * A solver in which every uninterpreted sort has an undefined value, and every unary function between such sorts
     * is undefined exactly at that value.
     */
    public static Solver withUndef() {
        Solver solver = new Solver();
        solver.binding.session.options().set(Option.UNDEF, true);
        return solver;
    }

    /** The builder of this solver's terms. */
    public Terms terms() {
        return new Terms(binding);
    }

    /** The builder of arrays and datatypes. */
    public Structures structures() {
        return new Structures(binding);
    }

    /** Declares an uninterpreted sort. */
    public Sort declareSort(String name) {
        return new Sort(binding.call(() -> binding.session.declareSort(Binding.writable(name))));
    }

    /** Declares a sort that has just the given values, all different. {@link #function} finds them by name. */
    public Sort declareEnumeration(String name, List<String> values) {
        if (values.isEmpty()) {
            throw new SolverException("an enumeration needs at least one value");
        }
        values.forEach(Binding::writable);
        return new Sort(binding.call(() -> binding.session.declareEnumerations(Map.of(Binding.writable(name), values)))
                .get(0));
    }

    /** Declares a function, or a predicate if the range is {@link Sort#BOOL}. */
    public Function declareFunction(String name, List<Sort> domain, Sort range) {
        List<org.coversmt.term.Sort> sorts =
                domain.stream().map(binding::unwrap).toList();
        return new Function(
                binding,
                binding.call(
                        () -> binding.session.declareFunction(Binding.writable(name), sorts, binding.unwrap(range))));
    }

    /** Declares a constant, and returns its term. */
    public Term declareConstant(String name, Sort sort) {
        return declareFunction(name, List.of(), sort).apply();
    }

    /** The function, constant or enumeration value that is declared under a name, by a call or by a script. */
    public Function function(String name) {
        Symbol symbol = binding.session.signature().symbol(name);
        if (binding.session.signature().isOverloaded(name)) {
            throw new SolverException(name + " has several meanings; parse a term that applies the one you want");
        }
        if (symbol == null) {
            throw new SolverException("unknown symbol " + name
                    + Suggestions.hint(name, binding.session.signature().termNames()));
        }
        return new Function(binding, symbol);
    }

    /**
     * The term that SMT-LIB text stands for, over the names in scope. A {@link SolverException} says where the text is
     * wrong.
     */
    public Term parse(String text) {
        return binding.parse(text);
    }

    /**
     * Asserts a formula. A universal quantifier that cannot be eliminated makes an axiom. If the formula is refused or a limit
     * stops this, checks answer unknown in place of sat until this level is popped.
     */
    public void add(Term formula) {
        assertNamed(formula, null);
    }

    /** Asserts a formula under a new name, by which {@link #unsatCore()} and scripts know it. */
    public void add(String name, Term formula) {
        assertNamed(formula, Binding.writable(name));
        binding.session.options().set(Option.PRODUCE_UNSAT_CORES, true);
    }

    private void assertNamed(Term formula, @Nullable String name) {
        org.coversmt.term.Term checked = binding.formula(formula);
        Session session = binding.session;
        session.startBudget();
        binding.call(() -> {
            if (name != null) {
                session.define(Definition.label(session.terms(), name, checked, Mentions.NONE));
            }
            try {
                session.assertFormula(checked, name, Mentions.NONE, formula);
            } catch (Rejection | LimitReached | OutOfMemoryError refusal) {
                session.loseAssertion(checked.hasQuantifier(), "by a call");
                throw refusal;
            }
            return checked;
        });
    }

    /** Opens a level. */
    public void push() {
        change(() -> binding.session.push(1));
    }

    /** Has later checks give a model in which a number is least. Objectives rank in order, and go with their level. */
    public void minimize(Term number) {
        addObjective(number, false);
    }

    /** The same for the greatest value. A check that a limit stops answers unknown, never with a lesser optimum. */
    public void maximize(Term number) {
        addObjective(number, true);
    }

    /** The best value of each objective in the last check, which must have answered {@link Result#SAT}. */
    public List<Optimum> optima() {
        return binding.call(binding.session.answers()::optima).stream()
                .map(Optimum::new)
                .toList();
    }

    /** The conditions under which the assertions imply a goal. */
    public Abducts abducts(Term goal) {
        return new Abducts(binding, goal);
    }

    /** Drops the innermost level, with its assertions and declarations. */
    public void pop() {
        change(() -> binding.session.pop(1));
    }

    /** Whether the assertions and some assumptions, whose quantifiers must be existential or eliminable, can all hold. */
    public Result check(Term... assumptions) {
        List<org.coversmt.term.Term> formulas = binding.formulas(List.of(assumptions));
        Checks checks = new Checks(binding.session);
        binding.session.startBudget();
        List<org.coversmt.term.Term> assumed =
                binding.call(() -> formulas.stream().map(checks::assumption).toList());
        Result result =
                Result.valueOf(binding.call(() -> checks.check(assumed, false)).name());
        binding.session.answers().setWrittenAssumptions(List.of(assumptions));
        return result;
    }

    /** The model of the last check, with no change since. After {@link Result#UNKNOWN} it is a candidate that need satisfy nothing. */
    public Model model() {
        Interpretation found = binding.ask(new Checks(binding.session)::interpretation);
        return new Model(
                binding,
                new Interpretation(found.model().detached(), found.predicates()),
                Map.of(),
                binding.ask(() -> new Checks(binding.session).definedBy(found.model())));
    }

    /**
     * The names of a small set of named assertions that explains the last check, which must have answered
     * {@link Result#UNSAT}.
     */
    public List<String> unsatCore() {
        binding.session.startBudget();
        return binding.call(new Checks(binding.session)::core);
    }

    /** A small set of assumptions that explains the last check, which must have answered {@link Result#UNSAT}. */
    public List<Term> unsatAssumptions() {
        binding.session.startBudget();
        return binding
                .call(() -> new Checks(binding.session)
                        .failedAmong(binding.session.answers().writtenAssumptions()))
                .stream()
                .map(written -> written instanceof Term term ? term : parse(written.toString()))
                .toList();
    }

    /** Why the last check answered {@link Result#UNKNOWN}: timeout, cancelled, memout, resourceout or incomplete. */
    public String reasonUnknown() {
        String reason = binding.session.answers().reasonUnknown();
        return reason != null
                ? reason
                : binding.call(() -> binding.session.answers().verdict(Verdict.Status.UNKNOWN))
                        .reasonUnknown();
    }

    /** The cover of a formula whose quantifiers are existential. It depends on the axioms, not on other assertions. */
    public Term cover(Term formula) {
        return always().cover(formula);
    }

    /** A small term of any sort that equals a given one, modulo the axioms. Other assertions play no part. */
    public Term simplify(Term term) {
        return always().simplify(term);
    }

    /** Covers, eliminations and simplification that need be right only where a formula holds. */
    public Given given(Term formula) {
        return new Given(binding, formula);
    }

    /** The cover of the assertions without some constants, functions and predicates. */
    public Term coverEliminating(Collection<Function> symbols) {
        return always().coverEliminating(symbols);
    }

    /** The cover of the assertions over some symbols, and those that the axioms mention. */
    public Term coverKeeping(Collection<Function> symbols) {
        return always().coverKeeping(symbols);
    }

    /**
     * After {@link Result#SAT}, a conjunction of literals without some symbols that holds in the model and implies the
     * cover of the assertions and the check's assumptions. Excluding one after another ends, with the cover.
     */
    public Term projectionEliminating(Collection<Function> symbols) {
        return projection(symbols, false);
    }

    /** The same over some symbols, and those that the axioms mention. */
    public Term projectionKeeping(Collection<Function> symbols) {
        return projection(symbols, true);
    }

    /**
     * An equivalent formula without quantifiers, which must be over Bool, enumerations, or numbers that no function
     * takes.
     */
    public Term withoutQuantifiers(Term formula) {
        return always().withoutQuantifiers(formula);
    }

    /** The quantifier-free equivalent, in the model completion, of a formula with any quantifiers. */
    public Term eliminateQuantifiers(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return new Term(binding, binding.ask(() -> binding.formulas().inModelCompletion(checked)));
    }

    /**
     * The strongest sequence interpolants of formulas without universal quantifiers, one fewer than there are formulas. The
     * assertions are background: their symbols are shared, and with them the formulas must be inconsistent.
     */
    public List<Term> interpolants(List<Term> sequence) {
        return interpolants(sequence, Strength.STRONGEST);
    }

    /** The same of any strength. */
    public List<Term> interpolants(List<Term> sequence, Strength strength) {
        return binding.interpolants(sequence, strength);
    }

    /** A new, empty transition system over this solver's symbols. */
    public TransitionSystem transitionSystem() {
        return new TransitionSystem(binding);
    }

    /** The system that {@link #run} has read or will read, or one from an MCMT file. */
    public LoadedSystem loadedSystem() {
        return new LoadedSystem(binding);
    }

    /** A new, empty set of Horn clauses over this solver's symbols. */
    public HornSystem hornSystem() {
        return new HornSystem(binding);
    }

    /** Chooses the shape of later covers. */
    public void setCoverForm(CoverForm form) {
        binding.session.options().set(Option.COVER_FORM, CoverSettings.Form.valueOf(form.name()));
    }

    /** Limits the time of each later check, cover and script command. {@link Duration#ZERO} means no limit. */
    public void setTimeout(Duration timeout) {
        if (timeout.isNegative()) {
            throw new SolverException("a timeout cannot be negative");
        }
        binding.session
                .options()
                .set(Option.TIMEOUT, timeout.isZero() ? 0 : Math.max(1, TimeUnit.MILLISECONDS.convert(timeout)));
    }

    /** Stops the call that is running, if one is. This is the only method that another thread may call. */
    public void cancel() {
        scriptCancelled = true;
        interpreter.budget().cancel();
    }

    /**
     * Runs SMT-LIB commands on this solver, which shares its declarations and assertions with them. After
     * {@code (reset)}, objects from before it can no longer be used.
     *
     * @return the responses and diagnostics, one on each line; a failed command gives an error response, not an
     *     exception
     */
    public String run(String script) {
        scriptCancelled = false;
        CommandSource source = SExprReader.of(script, 1);
        try {
            interpreter.run(() -> scriptCancelled ? null : source.next());
            return responses.toString(StandardCharsets.UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            responses.reset();
            if (binding.session != interpreter.session()) {
                binding = new Binding(interpreter.session());
            }
        }
    }

    private void addObjective(Term number, boolean maximizes) {
        Objective objective = new Objective(binding.closed(number), maximizes, number.toString());
        change(() -> binding.session.addObjective(objective, null));
    }

    private Given always() {
        return given(terms().bool(true));
    }

    private Term projection(Collection<Function> symbols, boolean keeping) {
        Selection selection = binding.selection(keeping, symbols);
        return new Term(binding, binding.ask(() -> binding.formulas().projection(selection)));
    }

    private void change(Runnable change) {
        binding.session.startBudget();
        try {
            change.run();
        } catch (Rejection rejection) {
            throw new SolverException(rejection.reason());
        }
    }
}
