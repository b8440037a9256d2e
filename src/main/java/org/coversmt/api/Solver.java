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
import org.coversmt.cover.Covers;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.interpolation.Strength;
import org.coversmt.session.Option;
import org.coversmt.session.Session;
import org.coversmt.session.Settings;
import org.coversmt.smtlib.command.Interpreter;
import org.coversmt.smtlib.command.StreamOutput;
import org.coversmt.smtlib.syntax.CommandSource;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.solver.Assertion;
import org.coversmt.solver.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Mentions;
import org.coversmt.term.Symbol;

/**
 * An incremental solver for uninterpreted functions that also computes covers.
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

    /** Declares an uninterpreted sort. */
    public Sort declareSort(String name) {
        return new Sort(binding.call(() -> binding.session.declareSort(writable(name))));
    }

    /** Declares a sort that has just the given values, all different. {@link #function} finds them by name. */
    public Sort declareEnumeration(String name, List<String> values) {
        if (values.isEmpty()) {
            throw new SolverException("an enumeration needs at least one value");
        }
        values.forEach(Solver::writable);
        return new Sort(binding.call(() -> binding.session.declareEnumerations(Map.of(writable(name), values)))
                .get(0));
    }

    /** Declares a function, or a predicate if the range is {@link Sort#BOOL}. */
    public Function declareFunction(String name, List<Sort> domain, Sort range) {
        List<org.coversmt.term.Sort> sorts =
                domain.stream().map(binding::unwrap).toList();
        return new Function(
                binding,
                binding.call(() -> binding.session.declareFunction(writable(name), sorts, binding.unwrap(range))));
    }

    /** Declares a constant, and returns its term. */
    public Term declareConstant(String name, Sort sort) {
        return declareFunction(name, List.of(), sort).apply();
    }

    /** The function, constant or enumeration value that is declared under a name, by a call or by a script. */
    public Function function(String name) {
        Symbol symbol = binding.session.signature().symbol(name);
        if (symbol == null) {
            throw new SolverException("unknown symbol " + name
                    + Suggestions.hint(name, binding.session.signature().termNames()));
        }
        return new Function(binding, symbol);
    }

    /**
     * Asserts a formula. Its quantifiers must be existential, except that a conjunct may be an axiom with one universal
     * variable. If it is refused for that reason, checks answer unknown in place of sat until this level is popped.
     */
    public void add(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        Session session = binding.session;
        try {
            session.assertFormula(checked, null, Mentions.NONE, formula);
        } catch (Rejection refusal) {
            session.loseAssertion(true, "by a call");
            throw new SolverException(refusal.reason());
        }
    }

    /** Opens a level. */
    public void push() {
        changeLevels(() -> binding.session.push(1));
    }

    /** Drops the innermost level, with its assertions and declarations. */
    public void pop() {
        changeLevels(() -> binding.session.pop(1));
    }

    /** Whether the assertions and some quantifier-free assumptions can all hold. */
    public Result check(Term... assumptions) {
        List<org.coversmt.term.Term> formulas = binding.formulas(List.of(assumptions));
        requireQuantifierFree(formulas, "an assumption");
        binding.session.startBudget();
        return Result.valueOf(
                binding.session.check(formulas, List.of(assumptions)).status().name());
    }

    /** The model of the last check, which must have answered {@link Result#SAT} with no change since. */
    public Model model() {
        return new Model(binding, binding.call(() -> binding.session.verdict(Verdict.Status.SAT)));
    }

    /** A small set of assumptions that explains the last check, which must have answered {@link Result#UNSAT}. */
    public List<Term> unsatAssumptions() {
        binding.session.startBudget();
        return binding.wrap(binding.call(
                () -> binding.session.verdict(Verdict.Status.UNSAT).core().assumptions()));
    }

    /** Why the last check answered {@link Result#UNKNOWN}: timeout, cancelled, memout, resourceout or incomplete. */
    public String reasonUnknown() {
        return binding.call(() -> binding.session.verdict(Verdict.Status.UNKNOWN))
                .reasonUnknown();
    }

    /** The cover of a formula whose quantifiers are existential. It depends on the axioms, not on other assertions. */
    public Term cover(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return new Term(
                binding, binding.ask(() -> binding.session.covers(false, null).ofExistential(checked)));
    }

    /** The cover of the assertions without some constants, functions and predicates. */
    public Term coverEliminating(Collection<Function> symbols) {
        return coverOfAssertions(symbols, false);
    }

    /** The cover of the assertions over some symbols, and those that the axioms mention. */
    public Term coverKeeping(Collection<Function> symbols) {
        return coverOfAssertions(symbols, true);
    }

    /** The quantifier-free equivalent, in the model completion, of a formula with any quantifiers. */
    public Term eliminateQuantifiers(Term formula) {
        org.coversmt.term.Term checked = binding.formula(formula);
        return new Term(
                binding, binding.ask(() -> binding.session.covers(false, null).inModelCompletion(checked)));
    }

    /**
     * The strongest sequence interpolants of quantifier-free formulas, one fewer than there are formulas. The assertions
     * are background: their symbols are shared, and with them the formulas must be inconsistent.
     */
    public List<Term> interpolants(List<Term> sequence) {
        List<org.coversmt.term.Term> parts = binding.formulas(sequence);
        requireQuantifierFree(parts, "a part of an interpolation problem");
        Session session = binding.session;
        return binding.wrap(binding.ask(() -> {
            List<org.coversmt.term.Term> all = session.stack().formulas();
            all.addAll(parts);
            if (session.workspace().isSatisfiable(all)) {
                throw new SolverException("there are no interpolants, because the formulas are consistent");
            }
            return session.covers(true, null)
                    .interpolants(
                            parts.stream()
                                    .map(part -> new InterpolationPart(List.of(Assertion.of(part)), 0))
                                    .toList(),
                            session.stack().assertions(),
                            Strength.ANY);
        }));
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
     * @return the responses and diagnostics, one on each line; a failed command gives an error response, not an exception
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

    private Term coverOfAssertions(Collection<Function> symbols, boolean keeping) {
        List<Symbol> listed = symbols.stream().map(binding::unwrap).toList();
        List<org.coversmt.term.Term> formulas = binding.session.stack().formulas();
        return new Term(binding, binding.ask(() -> {
            Covers covers = binding.session.covers(true, null);
            return covers.of(formulas, keeping ? covers.keeping(listed) : covers.eliminating(listed));
        }));
    }

    private void changeLevels(Runnable change) {
        binding.session.startBudget();
        try {
            change.run();
        } catch (Rejection rejection) {
            throw new SolverException(rejection.reason());
        }
    }

    private static void requireQuantifierFree(List<org.coversmt.term.Term> formulas, String role) {
        if (formulas.stream().anyMatch(org.coversmt.term.Term::hasQuantifier)) {
            throw new SolverException(role + " must have no quantifier");
        }
    }

    private static String writable(String name) {
        if (name.contains("|")) {
            throw new SolverException("a name cannot contain |, since SMT-LIB could not write it: " + name);
        }
        return name;
    }
}
