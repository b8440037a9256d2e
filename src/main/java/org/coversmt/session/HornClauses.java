package org.coversmt.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.session.options.EvidenceSink;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.system.Claim;
import org.coversmt.system.horn.Clause;
import org.coversmt.system.horn.ClauseReader;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.term.Kind;
import org.coversmt.term.Mentions;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.verify.HornChecker;
import org.jspecify.annotations.Nullable;

/** The Horn clauses of a session: its assertions under the logic HORN, and z3's rules. They follow {@code push} and {@code pop}. */
public final class HornClauses {
    /** The clauses of one command. An assertion is on the stack as well, where the other commands see it. */
    private record Entry(
            int level,
            List<Clause> clauses,
            Claim written,
            @Nullable Assertion assertion) {}

    private final Session session;
    private final TermFactory terms;
    private final List<Entry> entries = new ArrayList<>();
    private final Set<Symbol> relations = new HashSet<>();
    private final Set<Symbol> variables = new HashSet<>();

    /** Both of those, oldest first. */
    private final List<Symbol> marked = new ArrayList<>();

    HornClauses(Session session) {
        this.session = session;
        this.terms = session.terms();
    }

    public void markRelation(Symbol relation) {
        relations.add(relation);
        marked.add(relation);
    }

    public void markVariable(Symbol constant) {
        variables.add(constant);
        marked.add(constant);
    }

    public boolean isVariable(Symbol constant) {
        return variables.contains(constant);
    }

    private boolean isPredicate(Symbol symbol) {
        return relations.contains(symbol) || (session.isHornLogic() && isDeclaredPredicate(symbol));
    }

    private boolean isDeclaredPredicate(Symbol symbol) {
        return symbol.role() == Symbol.Role.DECLARED && symbol.range().isBool() && !variables.contains(symbol);
    }

    /** Asserts a formula under the logic HORN, and returns true, unless it speaks of the database alone. */
    boolean assertClause(Term formula, @Nullable String name, Mentions mentions) {
        Term closed = closed(formula);
        Set<Symbol> symbols = Subterms.symbols(List.of(closed));
        if (symbols.stream().noneMatch(this::isPredicate)
                && symbols.stream()
                        .anyMatch(symbol -> symbol.role() == Symbol.Role.DECLARED
                                || symbol.range().isUninterpreted())) {
            return false;
        }
        Entry entry = entry(closed, name, this::isPredicate);
        session.stack().add(closed, name, mentions);
        List<Assertion> assertions = session.stack().assertions();
        entries.add(new Entry(entry.level(), entry.clauses(), entry.written(), assertions.get(assertions.size() - 1)));
        return true;
    }

    public void addRule(Term formula, @Nullable String name) {
        entries.add(entry(closed(formula), name, this::isPredicate));
        session.changed();
    }

    void forgetFrom(int level) {
        while (!marked.isEmpty() && !session.signature().isInScope(marked.get(marked.size() - 1))) {
            Symbol gone = marked.remove(marked.size() - 1);
            relations.remove(gone);
            variables.remove(gone);
        }
        while (!entries.isEmpty() && entries.get(entries.size() - 1).level() >= level) {
            entries.remove(entries.size() - 1);
        }
    }

    /** Whether a check is one of Horn clauses. Without variables in them, the ordinary search decides, and gives its usual evidence. */
    public boolean decidesCheck() {
        return entries.stream()
                .anyMatch(entry ->
                        entry.assertion() != null && !entry.clauses().stream().allMatch(Clause::isGround));
    }

    /** The answer to the asserted clauses. */
    public HornResult check() {
        return solve(
                entries.stream().filter(entry -> entry.assertion() != null).toList(), this::isPredicate, background());
    }

    /** The same for assertions that were made under another logic, or null if one of them is no clause. */
    @Nullable
    public HornResult checkAssertions() {
        List<Entry> read = new ArrayList<>();
        try {
            for (Assertion assertion : session.stack().assertions()) {
                read.add(entry(
                        assertion.formula(),
                        Objects.requireNonNullElse(assertion.name(), String.valueOf(read.size() + 1)),
                        this::isDeclaredPredicate));
            }
        } catch (Rejection noClause) {
            return null;
        }
        return solve(read, this::isDeclaredPredicate, List.of());
    }

    /** Whether the rules derive a formula for some values of its variables: the answer to them and the clause that they do not. */
    public HornResult query(Term goal) {
        requireRelations(goal);
        List<Entry> all = new ArrayList<>(entries);
        all.replaceAll(entry ->
                entry.assertion() == null || entry.clauses().stream().allMatch(clause -> clause.head() != null)
                        ? entry
                        : new Entry(0, List.of(), new Claim("", terms.bool(true)), null));
        all.add(entry(closed(terms.not(goal)), "query", this::isPredicate));
        HornResult result = solve(all, this::isPredicate, background());
        session.answers().setHorn(result);
        return result;
    }

    /** Any other predicate would be read as part of the database, which is free to make it true. */
    private void requireRelations(Term goal) {
        List<Term> conclusions = new ArrayList<>(List.of(goal));
        entries.stream()
                .filter(entry -> entry.assertion() == null)
                .forEach(entry -> conclusions.add(entry.written().formula()));
        for (Term formula : conclusions) {
            Term head = formula;
            while (head.isQuantifier() || (head.kind() == Kind.IMPLIES && formula != goal)) {
                head = head.arg(head.arity() - 1);
            }
            if (head.isApplication() && isDeclaredPredicate(head.symbol()) && !isPredicate(head.symbol())) {
                throw Rejection.invalid((formula == goal ? "the query is of " : "a rule concludes ") + head.symbol()
                        + ", which is no relation; declare it with declare-rel");
            }
        }
    }

    /** The answer to some closed formulas, with the assertions as constraints on the database. */
    public HornResult solve(List<Term> formulas, Set<Symbol> predicates) {
        List<Entry> read = new ArrayList<>();
        formulas.forEach(formula -> read.add(entry(formula, String.valueOf(read.size() + 1), predicates::contains)));
        return solve(read, predicates::contains, background());
    }

    private List<Assertion> background() {
        Set<Assertion> clauses = Collections.newSetFromMap(new IdentityHashMap<>());
        entries.forEach(entry -> clauses.add(entry.assertion()));
        return session.stack().assertions().stream()
                .filter(assertion -> !clauses.contains(assertion))
                .toList();
    }

    private HornResult solve(List<Entry> read, Predicate<Symbol> isPredicate, List<Assertion> background) {
        for (Symbol symbol : Assertion.symbols(background)) {
            if (isPredicate.test(symbol)) {
                throw Rejection.invalid("an assertion mentions the relation " + symbol
                        + ", but assertions are about the database; make it a rule");
            }
        }
        HornProblem problem = new HornProblem(
                session.signature().all(Symbol.class).stream()
                        .filter(isPredicate)
                        .toList(),
                read.stream().flatMap(entry -> entry.clauses().stream()).toList(),
                read.stream()
                        .map(Entry::written)
                        .filter(claim -> !claim.formula().isTrue())
                        .toList(),
                terms.and(Assertion.formulas(background)));
        Workspace workspace = session.workspace().withAxioms(axiomsOf(background));
        boolean hasCalls = problem.written().stream()
                        .anyMatch(clause -> clause.formula().hasCalls())
                || background.stream().anyMatch(assertion -> assertion.formula().hasCalls());
        HornResult result = hasCalls
                ? new HornResult.Unknown("incomplete; Horn clauses with a recursive function are not solved")
                : HornChecker.check(workspace, problem, session.options().safetySearch());
        String lost = session.losses().causeOf(Loss.COMMAND);
        if (lost != null
                && (result instanceof HornResult.Solved
                        || (result instanceof HornResult.Refuted refuted && refuted.readsDatabase()))) {
            result = new HornResult.Unknown("incomplete");
        }
        EvidenceSink evidence = session.settings().evidence();
        if (evidence != null) {
            evidence.write(workspace, result);
        }
        return result;
    }

    /** The axioms of the declarations, and of some of the assertions. */
    private Axioms axiomsOf(List<Assertion> background) {
        Set<Axiom> others = Collections.newSetFromMap(new IdentityHashMap<>());
        session.stack().assertions().forEach(assertion -> others.addAll(assertion.axioms()));
        background.forEach(assertion -> assertion.axioms().forEach(others::remove));
        Axioms axioms = new Axioms();
        session.workspace().axioms().all().stream()
                .filter(axiom -> !others.contains(axiom))
                .forEach(axioms::add);
        return axioms;
    }

    /** Whether the assertions that are no clauses have a model. */
    public boolean hasDatabase() {
        List<Assertion> background = background();
        return background.isEmpty()
                || session.workspace().withAxioms(axiomsOf(background)).isSatisfiable(Assertion.formulas(background));
    }

    private Entry entry(Term formula, @Nullable String name, Predicate<Symbol> isPredicate) {
        Set<Symbol> predicates = Subterms.symbols(List.of(formula));
        predicates.removeIf(isPredicate.negate());
        String label = name == null ? String.valueOf(entries.size() + 1) : name;
        return new Entry(
                session.stack().depth(),
                new ClauseReader(session.workspace(), predicates, session::skolemized).read(formula, label),
                new Claim("clause " + label, formula),
                null);
    }

    /** A formula for all values of the constants of {@code declare-var}. */
    private Term closed(Term formula) {
        Map<Term, Term> bound = new LinkedHashMap<>();
        for (Symbol symbol : variables.isEmpty() ? Set.<Symbol>of() : Subterms.symbols(List.of(formula))) {
            if (variables.contains(symbol)) {
                bound.put(terms.constant(symbol), terms.variable(symbol.name(), symbol.range()));
            }
        }
        return bound.isEmpty()
                ? formula
                : terms.quantify(
                        Kind.FORALL, List.copyOf(bound.values()), Substitution.withOwnVariables(terms, formula, bound));
    }
}
