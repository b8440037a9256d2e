package org.coversmt.session;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.coversmt.axiom.Enumeration;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.equivalent.Quantifiers;
import org.coversmt.optimize.Objective;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.Definition;
import org.coversmt.session.names.Expansions;
import org.coversmt.session.names.Signature;
import org.coversmt.session.names.SortFamily;
import org.coversmt.session.options.Option;
import org.coversmt.session.options.Options;
import org.coversmt.session.options.Settings;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.AssertionStack;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that {@code reset} forgets: names, options, the assertion stack and the last answers. The commands and
 * the Java API both work through it, so they share one state and one set of rules.
 */
public final class Session {
    public static final int MOST_LEVELS = 1_000_000;

    private final Workspace workspace;
    private final Settings settings;
    private final Signature signature = new Signature();
    private final Options options;
    private final Expansions expansions;
    private final AssertionStack stack;
    private final Objectives objectives;
    private final HornClauses horn;
    private final Losses losses = new Losses();
    private final IntVector signatureMarks = new IntVector();

    private final AssertionNotes notes;

    private final LastAnswers answers = new LastAnswers();
    private @Nullable String logic;
    private @Nullable TransitionSystem loadedSystem;
    private boolean begun;
    private boolean interpolatesByProofs;

    public Session(Settings settings, Budget budget) {
        this.settings = settings;
        workspace = Workspace.create(budget);
        stack = new AssertionStack(workspace);
        objectives = new Objectives(workspace, stack);
        notes = new AssertionNotes(stack);
        options = new Options(settings);
        expansions = new Expansions(workspace.terms(), budget);
        horn = new HornClauses(this);
    }

    public Workspace workspace() {
        return workspace;
    }

    public TermFactory terms() {
        return workspace.terms();
    }

    public Signature signature() {
        return signature;
    }

    public Options options() {
        return options;
    }

    public AssertionStack stack() {
        return stack;
    }

    public Settings settings() {
        return settings;
    }

    public Losses losses() {
        return losses;
    }

    public LastAnswers answers() {
        return answers;
    }

    public HornClauses horn() {
        return horn;
    }

    public Objectives objectives() {
        return objectives;
    }

    /** The system of a file in another format than SMT-LIB, if one has been loaded. */
    public @Nullable TransitionSystem loadedSystem() {
        return loadedSystem;
    }

    /** Also brings its names into scope, as far as they are free. */
    public void load(TransitionSystem system) {
        Set<Symbol> symbols = new LinkedHashSet<>(system.variables());
        symbols.addAll(system.inputs());
        symbols.addAll(system.databaseSymbols(workspace.axioms()));
        Set<Sort> sorts = new LinkedHashSet<>(List.of(system.indexSort()));
        for (Symbol symbol : symbols) {
            sorts.addAll(symbol.domain());
            sorts.add(symbol.range());
            if (!signature.hasTermName(symbol.name())
                    && !Spelling.isCore(symbol.name())
                    && symbol.role() != Symbol.Role.OPERATOR
                    && symbol.role() != Symbol.Role.PRODUCT) {
                signature.add(symbol);
            }
        }
        for (Sort sort : sorts) {
            if (sort.isUninterpreted() && signature.sortFamily(sort.bareName()) == null) {
                signature.add(SortFamily.of(sort.bareName(), sort));
            }
        }
        loadedSystem = system;
        changed();
    }

    public boolean isHornLogic() {
        return "HORN".equals(logic);
    }

    public Expansions expansions() {
        return expansions;
    }

    /** The level with which a declaration made now would go, or {@link Losses#GLOBAL}. */
    public int declarationLevel() {
        return options.isOn(Option.GLOBAL_DECLARATIONS) || (settings.likeZ3() && stack.depth() == 0)
                ? Losses.GLOBAL
                : stack.depth();
    }

    public AssertionNotes notes() {
        return notes;
    }

    /** Starts the clock and the resource count for a command. */
    public void startBudget() {
        workspace.budget().start(options.number(Option.TIMEOUT), options.number(Option.REPRODUCIBLE_RESOURCE_LIMIT));
    }

    /** Whether anything has been declared, asserted, pushed or checked. */
    public boolean hasBegun() {
        return begun;
    }

    public boolean isLogicSet() {
        return logic != null;
    }

    public void setLogic(String name) {
        logic = name;
    }

    /** Whether the logic has reals and no integers, so that a numeral is a real. */
    public boolean hasOnlyReals() {
        return logic != null && (logic.endsWith("LRA") || logic.endsWith("RDL") || logic.endsWith("NRA"));
    }

    /** SMTInterpol's scripts may ask for interpolants by asking for proofs. */
    public void noteProofsRequested() {
        interpolatesByProofs = true;
    }

    public boolean mayInterpolate() {
        return interpolatesByProofs || options.isOn(Option.PRODUCE_INTERPOLANTS);
    }

    public boolean isUndefName(String name) {
        return options.isOn(Option.UNDEF) && name.equals("undef");
    }

    public Sort newSort(String text) {
        return options.isOn(Option.UNDEF) ? terms().sortWithUndef(text) : terms().sort(text);
    }

    public Sort declareSort(String name) {
        Sort sort = newSort(Spelling.symbol(name));
        declare(SortFamily.of(name, sort));
        return sort;
    }

    public void declare(SortFamily family) {
        signature.add(family);
        changed();
    }

    /** Declares enumerations, each with the names of its values. If that fails, the caller undoes the signature. */
    public List<Sort> declareEnumerations(Map<String, List<String>> valueNames) {
        return declareEnumerations(valueNames, () -> {});
    }

    /** The same, with other declarations that need those sorts, and without which there must be no axioms for them. */
    public List<Sort> declareEnumerations(Map<String, List<String>> valueNames, Runnable others) {
        List<Sort> sorts = new ArrayList<>();
        for (Map.Entry<String, List<String>> declaration : valueNames.entrySet()) {
            Sort sort = terms().enumeration(Spelling.symbol(declaration.getKey()), declaration.getValue());
            signature.add(SortFamily.of(declaration.getKey(), sort));
            for (Symbol value : sort.enumerated()) {
                requireNotUndef(value.name());
                signature.add(value);
            }
            sorts.add(sort);
        }
        others.run();
        for (Sort sort : sorts) {
            workspace.axioms().add(new Enumeration(sort), declarationLevel() == Losses.GLOBAL);
        }
        changed();
        return sorts;
    }

    /** Declares a function, with its undef axiom if it gets one. If that fails, the caller undoes the signature. */
    public Symbol declareFunction(String name, List<Sort> domain, Sort range) {
        requireNotUndef(name);
        Symbol symbol = terms().declare(name, domain, range);
        signature.add(symbol);
        UndefAxiom axiom = domain.size() == 1 ? UndefAxiom.byOption(symbol) : null;
        if (axiom != null) {
            workspace.axioms().add(axiom, declarationLevel() == Losses.GLOBAL);
        }
        // z3 keeps its model, in which a new constant has some value, and its clients count on that.
        if (!(settings.likeZ3() && domain.isEmpty() && range.isPlainData())) {
            changed();
        }
        begun = true;
        return symbol;
    }

    /** Declares a function whose recursive definition follows. Like any definition, that adds no constraint. */
    public Symbol declareRecursive(String name, List<Sort> domain, Sort range) {
        requireNotUndef(name);
        Symbol function = terms().recursive(name, domain, range);
        signature.add(function);
        begun = true;
        return function;
    }

    /** A definition adds no constraint, so the last verdict and its model outlive it. */
    public void define(Definition definition) {
        requireNotUndef(definition.name());
        signature.add(definition);
        begun = true;
    }

    public void annotate(Annotation annotation) {
        signature.add(annotation);
        answers.forgetSafety();
    }

    /** Runs a change, and takes back the names that it added if it fails. */
    public <T> T atomically(Supplier<T> change) {
        int mark = signature.mark();
        try {
            return change.get();
        } catch (Rejection | LimitReached failure) {
            signature.undoTo(mark);
            throw failure;
        }
    }

    /** Asserts a formula. {@code written} prints as the user wrote it. */
    public void assertFormula(Term formula, @Nullable String name, Mentions mentions, Object written) {
        String text = options.isOn(Option.PRODUCE_ASSERTIONS) ? written.toString() : null;
        boolean isClause = isHornLogic() && horn.assertClause(formula, name, mentions);
        if (!isClause && formula.hasQuantifier()) {
            QuantifiedAssertion.add(this, formula, name, mentions);
        } else if (!isClause) {
            stack.add(formula, name, mentions);
        }
        if (text != null) {
            notes.texts().add(text);
        }
        changed();
    }

    /** Adds an objective, or with a group one summand of the cost of that group's soft constraints. */
    public void addObjective(Objective objective, @Nullable String group) {
        objectives.add(objective, group);
        changed();
    }

    /**
     * A formula without its quantifiers, with existential ones left as free variables; null if a universal one remains.
     */
    public @Nullable Term skolemized(Term formula) {
        return formula.hasQuantifier() ? Skolemizer.strip(terms(), quantifiers().existential(formula)) : formula;
    }

    public Quantifiers quantifiers() {
        return new Quantifiers(workspace, settings.verifies());
    }

    public void push(long count) {
        if (count > MOST_LEVELS - stack.depth()) {
            throw Rejection.invalid("the stack may have at most " + MOST_LEVELS + " levels");
        }
        openLevels((int) count);
        changed();
    }

    private void openLevels(int count) {
        if (count > 0) {
            signatureMarks.add(signature.mark());
            try {
                stack.push(count);
            } catch (OutOfMemoryError exhausted) {
                signatureMarks.pop();
                throw exhausted;
            }
        }
    }

    public void pop(long count) {
        if (count > stack.depth()) {
            throw Rejection.invalid(
                    "cannot pop " + (count == 1 ? "a level" : "that many levels") + ": the stack has " + stack.depth());
        }
        int popped = 0;
        while (popped < count) {
            popped += stack.pop();
            forgetNamesFrom(signatureMarks.pop());
        }
        openLevels(popped - (int) count);
        forgetPopped(stack.depth() + 1);
    }

    public void resetAssertions() {
        stack.clear();
        forgetNamesFrom(!settings.likeZ3() ? 0 : signatureMarks.isEmpty() ? signature.mark() : signatureMarks.get(0));
        signatureMarks.clear();
        terms().releaseAll();
        boolean hadBegun = begun;
        forgetPopped(0);
        begun = hadBegun;
    }

    /** Notes that an assertion that its author meant has been lost. */
    public void loseAssertion(boolean mayBeAxiom, String cause) {
        for (Loss loss : List.of(Loss.COMMAND, Loss.ASSERTION, Loss.RESTRICTION)) {
            losses.note(loss, stack.depth(), cause);
        }
        if (mayBeAxiom) {
            losses.note(Loss.AXIOM, stack.depth(), cause);
        }
    }

    /** Leaves sat or unsat mode. */
    public void changed() {
        begun = true;
        answers.forget();
    }

    private void requireNotUndef(String name) {
        if (isUndefName(name)) {
            throw Rejection.invalid("undef is already declared, by the option :undef");
        }
    }

    private void forgetNamesFrom(int mark) {
        if (!options.isOn(Option.GLOBAL_DECLARATIONS)) {
            signature.undoTo(mark);
        }
    }

    private void forgetPopped(int firstLevelGone) {
        losses.forgetFrom(firstLevelGone);
        objectives.forgetFrom(firstLevelGone);
        horn.forgetFrom(firstLevelGone);
        notes.forgetPopped();
        changed();
    }
}
