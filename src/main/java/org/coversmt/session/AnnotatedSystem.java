package org.coversmt.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.Definition;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.system.Alternatives;
import org.coversmt.system.BadStates;
import org.coversmt.system.Relation;
import org.coversmt.system.RelationalSystem;
import org.coversmt.system.TransitionSystem;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.ArraysAsTables;
import org.coversmt.system.table.FlatForm;
import org.coversmt.system.table.Problem;
import org.coversmt.system.table.Subject;
import org.coversmt.system.table.SystemParts;
import org.coversmt.system.table.TableSystem;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Gathers a transition system from annotations. An error points at the annotation to blame. */
public final class AnnotatedSystem {
    private final Session session;
    private final TermFactory terms;
    private final Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
    private final Set<Symbol> nextForms = new HashSet<>();

    /** The symbols that are marked as part of the database, or that assertions mention. */
    private final Set<Symbol> rigid;

    private final Set<Symbol> global = new HashSet<>();
    private final Map<Sort, Integer> sizes = new HashMap<>();

    /** Those that stand on formulas. */
    private final List<Annotation> parts = new ArrayList<>();

    private final Set<Annotation.Role> roles = EnumSet.noneOf(Annotation.Role.class);
    private boolean hasFunctions;
    private boolean hasArrayTables;
    private boolean hasNumberedCells;

    /** The system of some annotations, with one property or, for {@link Losses#ANY_PROPERTY}, all. */
    public AnnotatedSystem(Session session, List<Annotation> annotations, long property) {
        this.session = session;
        terms = session.terms();
        rigid = Assertion.symbols(session.stack().assertions());
        for (Annotation annotation : annotations) {
            if (annotation.role() == Annotation.Role.GLOBAL) {
                global.add(annotation.term().symbol());
            }
        }
        for (Annotation annotation : annotations) {
            if (annotation.role() != Annotation.Role.PROPERTY
                    || property == Losses.ANY_PROPERTY
                    || property == annotation.value()) {
                add(annotation);
            }
        }
        rigid.addAll(global);
        parts.forEach(this::requireOneState);
    }

    /** A system is copied for each step, but the state that a recursive definition mentions would not be. */
    public boolean hasCalls() {
        return parts.stream().anyMatch(part -> part.term().hasCalls())
                || session.stack().assertions().stream()
                        .anyMatch(assertion -> assertion.formula().hasCalls());
    }

    public boolean has(Annotation.Role role) {
        return roles.contains(role);
    }

    public void requireSystem() {
        if (!has(Annotation.Role.NEXT) && session.losses().isEmpty()) {
            throw Rejection.invalid("there is no system; mark its state with (! x :next x.next)");
        }
    }

    private void add(Annotation annotation) {
        roles.add(annotation.role());
        switch (annotation.role()) {
            case NEXT -> addPair(annotation, annotation.term().symbol(), Objects.requireNonNull(annotation.symbol()));
            case SORT -> sizes.put(annotation.term().sort(), (int) Math.min(annotation.value(), Integer.MAX_VALUE));
            case INIT, TRANS, PROPERTY, ACTION, AXIOM, DEFINITION -> parts.add(annotation);
            case GLOBAL, LIVENESS -> {}
        }
    }

    private void addPair(Annotation annotation, Symbol current, Symbol next) {
        if (nextOf.get(current) != next && (isPaired(current) || isPaired(next))) {
            throw annotation.invalid(
                    current + " and " + next + " are related by :next, but one of them is in another such pair");
        }
        if (global.contains(current) || global.contains(next)) {
            throw annotation.invalid(current + " has a :next, so it cannot be :global");
        }
        if (rigid.contains(current) || rigid.contains(next)) {
            requireUnconstrained(annotation, current, next);
        }
        nextOf.put(current, next);
        nextForms.add(next);
        hasFunctions |= current.arity() > 0;
        hasNumberedCells |= current.range().isArray() && !ArraysAsTables.isTable(current);
        hasArrayTables |=
                current.range().isArray() && current.range().array().index().isUninterpreted();
    }

    /** An assertion that is written with a state variable, but does not depend on it, does no harm. */
    private void requireUnconstrained(Annotation annotation, Symbol current, Symbol next) {
        for (Assertion assertion : session.stack().assertions()) {
            if (Subterms.mentions(List.of(assertion.formula()), Set.of(current, next))) {
                throw annotation.invalid("an assertion mentions the state variable " + current
                        + ", but assertions are about the database; use :init, :trans, :axiom or a property");
            }
        }
    }

    private boolean isPaired(Symbol symbol) {
        return nextOf.containsKey(symbol) || nextForms.contains(symbol);
    }

    private void requireOneState(Annotation annotation) {
        Annotation.Role role = annotation.role();
        if (role != Annotation.Role.INIT && role != Annotation.Role.AXIOM && role != Annotation.Role.DEFINITION) {
            return;
        }
        List<Term> formula = List.of(terms.adopt(annotation.term()));
        Symbol next = firstNextForm(formula);
        if (next != null && role == Annotation.Role.INIT) {
            throw annotation.invalid(
                    ":init mentions the next-state " + (next.arity() == 0 ? "constant " : "function ") + next);
        }
        if (next != null
                && Subterms.symbols(formula).stream()
                        .anyMatch(symbol ->
                                nextOf.containsKey(symbol) || (!nextForms.contains(symbol) && isInput(symbol)))) {
            throw annotation.invalid(role.keyword + " is about one state, but mentions " + next
                    + " beside the present state or an input; use :trans");
        }
    }

    private @Nullable Symbol firstNextForm(List<Term> formulas) {
        for (Term term : Subterms.of(formulas).keys()) {
            if (term.isApplication() && nextForms.contains(term.symbol())) {
                return term.symbol();
            }
        }
        return null;
    }

    /** Only Ivy's translator writes both sizes and actions, and it marks every function of the database. */
    private boolean isInput(Symbol symbol) {
        return symbol.role() == Symbol.Role.DECLARED
                && !rigid.contains(symbol)
                && (symbol.arity() == 0 || (has(Annotation.Role.SORT) && has(Annotation.Role.ACTION)));
    }

    /** The system in each form that searches can use. */
    public Problem problem() {
        boolean isPlain = !hasFunctions
                && !has(Annotation.Role.ACTION)
                && !has(Annotation.Role.AXIOM)
                && !has(Annotation.Role.DEFINITION);
        TransitionSystem flat = isPlain
                ? plain()
                : FlatForm.of(session.workspace(), asWritten(), session.stack().assertions(), facts());
        return new Problem(flat, () -> prepared(asWritten()), flat == null || hasArrayTables, hasNumberedCells);
    }

    /** Refuses a goal that speaks of more than one state and the database. */
    public void requireStateFormula(Term goal) {
        for (Symbol symbol : Subterms.symbols(List.of(goal))) {
            boolean isDefined = parts.stream().anyMatch(part -> part.symbol() == symbol);
            if (nextForms.contains(symbol) || (!nextOf.containsKey(symbol) && !isDefined && isInput(symbol))) {
                throw Rejection.invalid("a goal is about one state, but this mentions "
                        + (nextForms.contains(symbol) ? "the next form " : "the input ") + symbol);
            }
        }
    }

    /** The system without its properties. */
    public Subject subject() {
        parts.removeIf(part -> part.role() == Annotation.Role.PROPERTY);
        List<Definition> alternatives = has(Annotation.Role.ACTION) ? List.of() : alternatives();
        TableSystem withAlternatives = asWritten(alternatives);
        List<Action> steps = withAlternatives.actions();
        int own = steps.size() - alternatives.size();
        TableSystem system = withAlternatives.withActions(steps.subList(0, own));
        List<Assertion> assertions = session.stack().assertions();
        List<Term> facts = facts();
        List<Term> ground = Assertion.formulas(assertions);
        ground.addAll(
                system.background().subList(facts.size(), system.background().size()));
        return new Subject(
                system,
                variant -> {
                    TransitionSystem flat = FlatForm.of(session.workspace(), variant, assertions, facts);
                    return new Problem(flat, () -> prepared(variant), flat == null || hasArrayTables, hasNumberedCells);
                },
                has(Annotation.Role.ACTION) ? steps : steps.subList(own, steps.size()),
                ground);
    }

    /** The system with tables, and with an invariant to check as its only property. */
    public TableSystem withInvariant(Term invariant) {
        Symbol next = firstNextForm(List.of(invariant));
        if (next != null) {
            throw Rejection.invalid("an invariant is about one state, but this mentions " + next);
        }
        parts.removeIf(part -> part.role() == Annotation.Role.PROPERTY);
        parts.add(
                new Annotation(Annotation.Role.PROPERTY, invariant, null, Losses.ANY_PROPERTY, Annotation.Source.NONE));
        return prepared(asWritten());
    }

    private TableSystem prepared(TableSystem system) {
        return ArraysAsTables.of(terms, system).withoutIdleUpdates(terms);
    }

    /** The system of a relation over constants, or null if it has a universal quantifier that cannot be eliminated. */
    private @Nullable TransitionSystem plain() {
        List<Term> initial = new ArrayList<>();
        List<Term> relation = new ArrayList<>();
        List<BadStates> bad = new ArrayList<>();
        for (Annotation part : parts) {
            boolean isProperty = part.role() == Annotation.Role.PROPERTY;
            Term formula = FlatForm.existential(
                    session.workspace(),
                    terms.withSign(terms.adopt(part.term()), !isProperty),
                    session.settings().verifies());
            if (formula == null) {
                return null;
            }
            if (isProperty) {
                bad.add(new BadStates(List.of(), formula, part.value()));
            } else {
                (part.role() == Annotation.Role.INIT ? initial : relation).add(formula);
            }
        }
        Term steps = terms.and(relation);
        return RelationalSystem.of(
                session.workspace(),
                terms.and(initial),
                new Relation(nextOf, steps),
                bad,
                session.stack().assertions(),
                global,
                Alternatives.of(terms, steps, nextOf.values(), names()));
    }

    private TableSystem asWritten() {
        return asWritten(List.of());
    }

    private TableSystem asWritten(List<Definition> alternatives) {
        SystemParts system = new SystemParts(terms, nextOf, this::isInput);
        for (Annotation part : parts) {
            Term formula = terms.adopt(part.term());
            switch (part.role()) {
                case INIT -> system.addInitial(formula);
                case TRANS -> system.addCommonStep(formula, written(part, formula));
                case PROPERTY -> system.addProperty(formula, part.value());
                case ACTION -> system.addAction(part.source().name(), formula, written(part, formula));
                case AXIOM -> system.addAxiom(formula);
                case DEFINITION -> system.addDefinition(Objects.requireNonNull(part.symbol()), formula);
                case NEXT, GLOBAL, SORT, LIVENESS -> throw new IllegalStateException(part.role() + " is no formula");
            }
        }
        alternatives.forEach(named -> system.addAlternative(named.name(), terms.adopt(named.body())));
        return system.system(
                facts(), names(), sizes, session.workspace().axioms().enumerations());
    }

    /** Simplification may have dropped a next form, as from {@code (= x.next x.next)}, which still lets the variable change. */
    private static Set<Symbol> written(Annotation part, Term formula) {
        Set<Symbol> symbols = Subterms.symbols(List.of(formula));
        Mentions.collect(List.of(part.source().mentions()), symbols);
        return symbols;
    }

    /** The assertions, and the undef axioms that the option gives to functions of the database. */
    private List<Term> facts() {
        List<Term> facts = new ArrayList<>();
        session.stack().assertions().forEach(assertion -> facts.add(assertion.formula()));
        for (Axiom axiom : session.workspace().axioms().all()) {
            if (axiom instanceof UndefAxiom undef
                    && undef.equals(UndefAxiom.byOption(undef.function()))
                    && isOfDatabase(undef.function())) {
                facts.add(undef.universal(terms).formula(terms));
            }
        }
        return facts;
    }

    private boolean isOfDatabase(Symbol function) {
        return !isPaired(function) && !isInput(function);
    }

    /** The session's, without the undef axioms that the option has given to functions which turned out to be state or inputs. */
    public Workspace workspace() {
        Axioms kept = new Axioms();
        for (Axiom axiom : session.workspace().axioms().all()) {
            if (!(axiom instanceof UndefAxiom undef) || isOfDatabase(undef.function())) {
                kept.add(axiom);
            }
        }
        return session.workspace().withAxioms(kept);
    }

    /** The named alternatives of the steps, as the script lists them. */
    private List<Definition> alternatives() {
        return parts.stream()
                .flatMap(part ->
                        part.source().parts().alternatives(session.signature(), this::mentionsNextForm).stream())
                .distinct()
                .sorted(Comparator.comparingInt(
                        definition -> definition.symbol().serial()))
                .toList();
    }

    private boolean mentionsNextForm(Definition definition) {
        Set<Symbol> written = new HashSet<>();
        Mentions.collect(List.of(definition.mentions()), written);
        return !Collections.disjoint(written, nextForms);
    }

    private Map<Term, String> names() {
        Map<Term, String> names = new HashMap<>();
        alternatives().forEach(named -> names.putIfAbsent(terms.adopt(named.body()), named.name()));
        for (Definition definition : session.signature().all(Definition.class)) {
            Term body = definition.body();
            if (definition.symbol().arity() == 0 && body.isBool() && body.arity() > 0) {
                names.putIfAbsent(terms.adopt(body), definition.name());
            }
        }
        return names;
    }
}
