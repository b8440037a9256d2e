package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.sat.SatSolver;
import org.coversmt.solver.GroundSolver;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The cover of a residue in polynomial size. A structure satisfies the cover just when congruence closure finds no
 * conflict between the residue and the structure's diagram, so this runs the closure on conditions in place of facts.
 * For each variable it keeps when that <em>has</em> a value among the kept elements and what that value is, and for
 * each pair when the two are the <em>same</em> without one.
 *
 * <p>A variable is a <em>pivot</em> unless all that is known of it comes from being the result of one entry. Entries
 * that match a third match each other, so only pivots need to hand on values and sameness, and only they can be given
 * two values of which nothing else says that they agree.
 * <p>In any one structure, a round that changes something gives a variable a value or joins two classes, or else
 * completes such a step. That bounds the rounds. A solver ends them sooner, by showing that one has added nothing.
 */
final class SymbolicClosure {
    private static final int CONFLICTS_PER_QUESTION = 3000;

    /** A solver that has failed to judge so many rounds is not asked again. */
    private static final int MOST_OPEN_QUESTIONS = 2;

    /** Where the condition holds, a variable has this value. */
    private record Source(Term condition, Term value) {}

    /** What is known of one variable. */
    private static final class State {
        final Term variable;
        final Set<Source> sources = new LinkedHashSet<>();
        final List<Source> offered = new ArrayList<>();
        final Map<State, Link> links = new LinkedHashMap<>();
        Term has;

        @Nullable
        Term value;

        Term hadBefore;

        @Nullable
        Term valueBefore;

        int origins;
        boolean compared;

        State(Term variable, Term never) {
            this.variable = variable;
            this.has = never;
            this.hadBefore = never;
        }

        boolean isPivot() {
            return origins > 1;
        }
    }

    /** When two variables are the same. */
    private static final class Link {
        final Set<Term> tried = new HashSet<>();
        Term same;
        Term sameBefore;

        Link(Term never) {
            same = never;
            sameBefore = never;
        }
    }

    private final Job job;
    private final TermFactory terms;
    private final Residue residue;
    private final Map<Term, State> states = new LinkedHashMap<>();
    private final List<Fact> entries = new ArrayList<>();
    private final ListMap<Symbol, Fact> tables = new ListMap<>();
    private final List<Fact> equations = new ArrayList<>();
    private final List<Fact> disequations = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final GroundSolver solver;

    /** What the rules require of kept terms once they change nothing more. */
    private final Set<Term> conclusions = new LinkedHashSet<>();

    private boolean closed;
    private int openQuestions;

    private SymbolicClosure(Job job, Residue residue) {
        this.job = job;
        this.terms = job.terms();
        this.residue = residue;
        solver = new GroundSolver(job.workspace());
    }

    static List<Term> run(Job job, Residue residue) {
        SymbolicClosure closure = new SymbolicClosure(job, residue);
        closure.readResidue();
        for (int round = 0; !closure.closed; round++) {
            closure.applyRules();
            closure.closed = !closure.endRound(round > 0) || round == 3 * closure.states.size();
        }
        closure.applyRules();
        closure.readDisequations();
        return new ArrayList<>(closure.conclusions);
    }

    private void readResidue() {
        List<Fact> facts = new ArrayList<>(residue.facts());
        facts.addAll(residue.distinctPairs());
        for (Fact fact : facts) {
            if (residue.isEntry(fact.left())) {
                entries.add(fact);
                tables.add(fact.left().symbol(), fact);
                fact.left().args().forEach(arg -> note(arg, 0, true));
                note(fact.right(), 1, false);
            } else {
                (fact.isEquation() ? equations : disequations).add(fact);
                note(fact.left(), fact.isEquation() ? 2 : 0, true);
                note(fact.right(), fact.isEquation() ? 2 : 0, true);
            }
        }
        for (Residue.UndefClass undefClass : residue.undefClasses()) {
            undefClass.members().forEach(member -> note(member.variable(), 2, false));
        } // Inner terms first, so that one round takes values all the way up.
        entries.sort(Comparator.comparingInt(residue::placeOf));
    }

    private void note(Term term, int origins, boolean compared) {
        if (residue.isVariable(term)) {
            State state = states.computeIfAbsent(term, variable -> new State(variable, terms.bool(false)));
            state.origins += origins;
            state.compared |= compared;
        }
    }

    private void applyRules() {
        Set<Term> done = new HashSet<>();
        for (Fact entry : entries) {
            applyCongruence(entry, done);
            acceptSources(states.get(entry.right()));
        }
        for (Fact equation : equations) {
            merge(
                    equation.left(),
                    equation.right(),
                    terms.and(equation.constraint().conditions()));
        }
        residue.undefClasses().forEach(this::applyUndef);
        states.values().forEach(this::acceptSources);
        for (State state : states.values()) {
            if (state.isPivot()) {
                handOn(state);
            }
        }
        states.values().forEach(this::acceptSources);
    }

    /**
     * An entry with a variable as its result meets all those that have kept results; other pairs meet at the later one.
     */
    private void applyCongruence(Fact entry, Set<Term> done) {
        boolean isKept = !job.eliminates(entry.left());
        if (isKept) {
            applyKeptFunction(entry);
        }
        boolean isOpen = residue.isVariable(entry.right());
        for (Fact other : tables.get(entry.left().symbol())) {
            job.spend(1);
            boolean meets = isOpen == residue.isVariable(other.right())
                    ? done.contains(other.left()) && (isOpen || closed)
                    : isOpen;
            if (meets && other.right() != entry.right() && matters(other.right(), entry.right())) {
                merge(other.right(), entry.right(), match(other.left(), entry.left(), isKept));
            }
        }
        done.add(entry.left());
    }

    private void applyKeptFunction(Fact entry) {
        Term[] args = new Term[entry.left().arity()];
        List<Term> conditions = new ArrayList<>();
        for (int i = 0; i < args.length; i++) {
            Term value = valueOf(entry.left().arg(i));
            if (value == null) {
                return;
            }
            args[i] = value;
            conditions.add(has(entry.left().arg(i)));
        }
        merge(entry.right(), terms.apply(entry.left().symbol(), args), Shapes.flat(terms, Kind.AND, conditions));
    }

    /** When two entries have equal arguments. A kept function agrees with itself where all of those have values. */
    private Term match(Term first, Term second, boolean isKept) {
        List<Term> conditions = new ArrayList<>();
        boolean mayLackValue = false;
        for (int i = 0; i < first.arity(); i++) {
            mayLackValue |= residue.isVariable(first.arg(i)) && residue.isVariable(second.arg(i));
            conditions.add(
                    isKept && first.arity() == 1
                            ? same(first.arg(i), second.arg(i))
                            : equal(first.arg(i), second.arg(i)));
        }
        return mayLackValue || !isKept ? Shapes.flat(terms, Kind.AND, conditions) : terms.bool(false);
    }

    private void applyUndef(Residue.UndefClass undefClass) {
        List<Term> causes = new ArrayList<>();
        for (Residue.Undefined member : undefClass.members()) {
            causes.add(equal(member.variable(), member.constant()));
        }
        Term guard = undefClass.guard();
        if (guard != null) {
            conclude(terms.or(causes), guard);
        }
        Term undefined = guard == null ? terms.or(causes) : guard;
        for (Residue.Undefined member : undefClass.members()) {
            merge(member.variable(), member.constant(), undefined);
        }
    }

    /** Values pass between a pivot and what is the same as it, and two that are the same as it are each other. */
    private void handOn(State pivot) {
        List<State> neighbours = new ArrayList<>(pivot.links.keySet());
        for (int i = 0; i < neighbours.size(); i++) {
            State neighbour = neighbours.get(i);
            Term same = same(pivot.variable, neighbour.variable);
            if (pivot.value != null) {
                merge(neighbour.variable, pivot.value, terms.and(same, pivot.has));
            }
            if (neighbour.value != null && !neighbour.isPivot()) {
                merge(pivot.variable, neighbour.value, terms.and(same, neighbour.has));
            }
            job.spend(i);
            for (State other : neighbours.subList(0, i)) {
                if (matters(other.variable, neighbour.variable)) {
                    merge(other.variable, neighbour.variable, terms.and(same(pivot.variable, other.variable), same));
                }
            }
        }
    }

    /** Whether anything follows from two terms being equal. */
    private boolean matters(Term first, Term second) {
        State one = states.get(first);
        State other = states.get(second);
        return one == null || other == null || one.isPivot() || other.isPivot() || (one.compared && other.compared);
    }

    private void merge(Term first, Term second, Term condition) {
        State one = states.get(first);
        State other = states.get(second);
        if (condition.isFalse() || first == second) {
            return;
        }
        if (one == null && other == null) {
            conclude(condition, terms.equal(first, second));
        } else if (one != null && other != null) {
            Link link = one.links.get(other);
            if (link == null) {
                link = new Link(terms.bool(false));
                one.links.put(other, link);
                other.links.put(one, link);
                links.add(link);
            }
            if (!closed && link.tried.add(condition)) {
                link.same = terms.or(link.same, condition);
            }
        } else {
            offer(Objects.requireNonNullElse(one, other), new Source(condition, one == null ? first : second));
        }
    }

    private void offer(State state, Source source) {
        if (!closed && state.sources.add(source)) {
            state.offered.add(source);
        }
        if (state.isPivot() && state.value != null) {
            conclude(source.condition(), terms.equal(state.value, source.value()));
        }
    }

    /** Ends a round, and tells whether it may have changed anything. If not, its longer formulas are dropped. */
    private boolean endRound(boolean asksSolver) {
        List<Term> news = new ArrayList<>();
        for (State state : states.values()) {
            news.add(
                    state.has == state.hadBefore
                            ? terms.bool(false)
                            : terms.and(state.has, terms.not(state.hadBefore)));
            for (Link link : state.links.values()) {
                news.add(
                        link.same == link.sameBefore
                                ? terms.bool(false)
                                : terms.and(link.same, terms.not(link.sameBefore), terms.not(state.has)));
            }
        }
        Term anyNews = terms.or(news);
        boolean changed = !anyNews.isFalse() && !(asksSolver && isImpossible(anyNews));
        for (State state : states.values()) {
            state.has = changed ? state.has : state.hadBefore;
            state.value = changed ? state.value : state.valueBefore;
            state.hadBefore = state.has;
            state.valueBefore = state.value;
        }
        for (Link link : links) {
            link.same = changed ? link.same : link.sameBefore;
            link.sameBefore = link.same;
        }
        return changed;
    }

    /** The first source that applies gives the value, so a value never changes once its condition holds. */
    private void acceptSources(@Nullable State state) {
        if (state == null || state.offered.isEmpty()) {
            return;
        }
        List<Source> sources = new ArrayList<>(state.offered);
        state.offered.clear();
        if (state.value != null) {
            sources.add(0, new Source(state.has, state.value));
        }
        Term value = sources.get(sources.size() - 1).value();
        for (int i = sources.size() - 2; i >= 0; i--) {
            value = terms.ite(sources.get(i).condition(), sources.get(i).value(), value);
        }
        state.value = value;
        state.has = terms.or(sources.stream().map(Source::condition).distinct().toList());
    }

    private boolean isImpossible(Term formula) {
        if (openQuestions == MOST_OPEN_QUESTIONS) {
            return false;
        }
        SatSolver.Outcome outcome = solver.checkBriefly(List.of(formula), CONFLICTS_PER_QUESTION);
        openQuestions += outcome == SatSolver.Outcome.CONFLICT_LIMIT ? 1 : 0;
        return outcome == SatSolver.Outcome.UNSATISFIABLE;
    }

    private void readDisequations() {
        for (Fact fact : disequations) {
            conclude(terms.and(fact.constraint().conditions()), terms.not(equal(fact.left(), fact.right())));
        }
    }

    private void conclude(Term condition, Term consequence) {
        job.spend(1);
        if (closed) {
            conclusions.add(terms.implies(condition, consequence));
        }
    }

    private Term equal(Term first, Term second) {
        Term one = valueOf(first);
        Term other = valueOf(second);
        return one == null || other == null
                ? same(first, second)
                : terms.or(same(first, second), terms.and(has(first), has(second), terms.equal(one, other)));
    }

    private Term same(Term first, Term second) {
        State one = states.get(first);
        Link link = one == null ? null : one.links.get(states.get(second));
        return link == null ? terms.bool(first == second) : link.same;
    }

    private Term has(Term term) {
        State state = states.get(term);
        return state == null ? terms.bool(true) : state.has;
    }

    private @Nullable Term valueOf(Term term) {
        State state = states.get(term);
        return state == null ? term : state.value;
    }
}
