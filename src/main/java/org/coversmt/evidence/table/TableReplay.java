package org.coversmt.evidence.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.coversmt.evidence.Trace;
import org.coversmt.model.Macro;
import org.coversmt.model.Model;
import org.coversmt.solver.Workspace;
import org.coversmt.support.limit.GaveUp;
import org.coversmt.system.BadStates;
import org.coversmt.system.Claim;
import org.coversmt.system.table.Action;
import org.coversmt.system.table.ArraysAsTables;
import org.coversmt.system.table.TableSystem;
import org.coversmt.system.table.Vocabulary;
import org.coversmt.term.ArraySort;
import org.coversmt.term.Kind;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.QuantifierRewriter;
import org.coversmt.term.formula.Skolemizer;
import org.jspecify.annotations.Nullable;

/** Tries to take a sequence of actions for real. Each sort of rows gets a list of elements, and each quantifier over it goes through them all. */
public final class TableReplay {
    private static final long TICKS_TO_DROP_A_ROW = 1_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final TableSystem system;
    private final List<Action> path;
    private final List<Map<Symbol, Symbol>> states = new ArrayList<>();
    private final List<Claim> conditions = new ArrayList<>();

    /** For a run from a state that satisfies {@code start}. */
    public TableReplay(Workspace workspace, TableSystem system, Term start, List<Action> path) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.system = system;
        this.path = path;
        for (int step = 0; step <= path.size(); step++) {
            Map<Symbol, Symbol> state = new LinkedHashMap<>(step == 0 ? Map.of() : states.get(step - 1));
            List<Symbol> renewed = new ArrayList<>(
                    step == 0 ? system.nextOf().keySet() : path.get(step - 1).changed());
            renewed.addAll(system.inputs());
            renewed.addAll(step < path.size() ? path.get(step).parameters() : List.of());
            for (Symbol symbol : renewed) {
                state.put(symbol, Renaming.copy(terms, symbol, "@" + step));
            }
            states.add(state);
        }
        conditions.add(new Claim(
                start == system.initial() ? "the first state is initial" : "the first state satisfies the invariant",
                at(0, terms.and(start, system.constraint()))));
        for (int step = 0; step < path.size(); step++) {
            conditions.add(new Claim(
                    "step " + (step + 1) + " takes " + path.get(step).name(),
                    terms.and(at(step, path.get(step).formula()), at(step + 1, system.constraint()))));
        }
    }

    private Term at(int step, Term formula) {
        Map<Symbol, Symbol> images = new HashMap<>(states.get(step));
        if (step < path.size()) {
            system.nextOf()
                    .forEach((variable, next) ->
                            images.put(next, states.get(step + 1).get(variable)));
        }
        return Substitution.withOwnVariables(terms, new Renaming(terms, images).rewrite(formula), Map.of());
    }

    /** Whether the actions can be taken, with any number of rows. Throws {@link GaveUp} if that is not decided. */
    public boolean isPossible() {
        return Prover.modelOf(system.within(workspace), withBackground(conditions), false) != null;
    }

    /**
     * A run to a bad state with at most so many rows, and with fewer if a counted effort finds one; or null if there is none. Throws {@link
     * GaveUp} if that is not decided.
     */
    public @Nullable Trace run(Map<Sort, Integer> most) {
        for (BadStates bad : system.bad()) {
            List<Claim> run = new ArrayList<>(conditions);
            run.add(new Claim("the last state is bad", at(path.size(), bad.formula())));
            if (exists(run, most)) {
                return trace(run, fewest(run, most), bad.property());
            }
        }
        return null;
    }

    private boolean exists(List<Claim> run, Map<Sort, Integer> sizes) {
        return Prover.modelOf(system.within(workspace), listed(formulas(run), elements(sizes)), false) != null;
    }

    private Map<Sort, Integer> fewest(List<Claim> run, Map<Sort, Integer> most) {
        Map<Sort, Integer> sizes = new LinkedHashMap<>(most);
        most.forEach((sort, size) -> {
            for (int fewer = size - 1; fewer > 0; fewer--) {
                Map<Sort, Integer> tried = new LinkedHashMap<>(sizes);
                tried.put(sort, fewer);
                if (!existsPlainly(run, tried)) {
                    break;
                }
                sizes.put(sort, fewer);
            }
        });
        return sizes;
    }

    private boolean existsPlainly(List<Claim> run, Map<Sort, Integer> sizes) {
        try {
            return Boolean.TRUE.equals(workspace.budget().attempt(TICKS_TO_DROP_A_ROW, () -> exists(run, sizes)));
        } catch (GaveUp undecided) {
            return false;
        }
    }

    private Trace trace(List<Claim> run, Map<Sort, Integer> sizes, long property) {
        Vocabulary words = system.vocabulary();
        List<Term> formulas = formulas(run);
        system.database().forEach(symbol -> tie(symbol, words.written(symbol), formulas));
        Map<Symbol, Symbol> writtenCopies = new HashMap<>();
        List<Map<Symbol, Symbol>> written = new ArrayList<>();
        for (Map<Symbol, Symbol> state : states) {
            Map<Symbol, Symbol> copies = new HashMap<>();
            state.forEach((symbol, copy) -> copies.put(
                    words.written(symbol),
                    writtenCopies.computeIfAbsent(
                            copy,
                            unused -> tie(
                                    copy,
                                    words.written(symbol) == symbol
                                            ? copy
                                            : Renaming.copy(terms, words.written(symbol), "@" + written.size()),
                                    formulas))));
            written.add(copies);
        }
        Map<Sort, List<Symbol>> rows = elements(sizes);
        Model model = Prover.modelOf(system.within(workspace), listed(formulas, rows), true);
        if (model == null) {
            throw new IllegalStateException("self-check failed: a run does not replay");
        }
        return new Trace(
                system.outline(),
                model,
                written,
                path.stream().map(this::step).toList(),
                rows,
                run,
                property,
                Map.of());
    }

    /** Gives an array, which it returns, the elements of the function that stands for it. */
    private Symbol tie(Symbol function, Symbol array, List<Term> formulas) {
        if (array != function) {
            Macro read = ArraysAsTables.read(terms, function, array);
            formulas.add(terms.quantify(
                    Kind.FORALL,
                    read.parameters(),
                    terms.equal(
                            read.body(), terms.apply(function, read.parameters().toArray(new Term[0])))));
        }
        return array;
    }

    private Trace.Step step(Action action) {
        Stream<Symbol> inputs =
                Subterms.symbols(List.of(action.formula())).stream().filter(system.inputs()::contains);
        return new Trace.Step(
                action.name(),
                Stream.concat(action.parameters().stream(), inputs)
                        .map(system.vocabulary()::written)
                        .toList());
    }

    private List<Term> formulas(List<Claim> run) {
        List<Term> formulas = withBackground(run);
        formulas.replaceAll(formula -> Objects.requireNonNullElse(Skolemizer.strip(terms, formula), formula));
        formulas.addAll(finiteArrays(formulas));
        // A model keeps apart only the values that it is asked about.
        for (Symbol value : system.database()) {
            if (value.role() == Symbol.Role.VALUE && value.range().isUninterpreted()) {
                formulas.add(terms.equal(terms.variable("value", value.range()), terms.constant(value)));
            }
        }
        return formulas;
    }

    private List<Term> withBackground(List<Claim> run) {
        List<Term> formulas = new ArrayList<>(system.background());
        run.forEach(condition -> formulas.add(condition.formula()));

        return formulas;
    }

    /** That each array which a quantifier reads has one element at all but the indexes that the run names. A model has no other arrays. */
    private List<Term> finiteArrays(List<Term> formulas) {
        TermIntMap subterms = Subterms.of(formulas);
        Set<Term> bound = Subterms.depending(
                formulas,
                subterms.keys().stream()
                        .filter(Term::isQuantifier)
                        .flatMap(term -> term.boundVariables().stream())
                        .toList());
        List<Term> accesses = subterms.keys().stream()
                .filter(term -> term.has(Symbol.Role.SELECT) || term.has(Symbol.Role.STORE))
                .toList();
        List<Term> indexes = Stream.concat(
                        accesses.stream().map(access -> access.arg(1)),
                        subterms.keys().stream().filter(Term::isConstant))
                .filter(index -> !bound.contains(index))
                .distinct()
                .toList();
        List<Term> shapes = new ArrayList<>();
        for (Term array : accesses.stream()
                .filter(access -> bound.contains(access.arg(1)))
                .map(access -> StoreChain.of(access.arg(0)).base())
                .distinct()
                .toList()) {
            ArraySort sort = array.sort().array();
            if (array.isConstant() && !bound.contains(array) && sort.index().isNumeric()) {
                Term shape = terms.apply(sort.constant(), terms.variable("else", sort.element()));
                for (Term index : indexes) {
                    shape = index.sort() == sort.index()
                            ? terms.structures()
                                    .store(shape, index, terms.structures().select(array, index))
                            : shape;
                }
                shapes.add(terms.equal(array, shape));
            }
        }
        return shapes;
    }

    /** Constants for the rows, of which some may be equal. */
    private Map<Sort, List<Symbol>> elements(Map<Sort, Integer> sizes) {
        Map<Sort, List<Symbol>> elements = new LinkedHashMap<>();
        sizes.forEach((sort, size) -> elements.put(
                sort,
                IntStream.range(0, size)
                        .mapToObj(i -> terms.fresh("row", List.of(), sort))
                        .toList()));
        return elements;
    }

    /** Formulas with each quantifier over rows written out, and with the axioms that there are no other rows. */
    private List<Term> listed(List<Term> formulas, Map<Sort, List<Symbol>> elements) {
        QuantifierRewriter listing = new QuantifierRewriter(terms) {
            @Override
            protected Term rewriteQuantifier(Term quantifier, Term body) {
                Term whole = body;
                List<Term> others = new ArrayList<>();
                for (Term variable : quantifier.boundVariables()) {
                    List<Symbol> rows = elements.get(variable.sort());
                    if (rows == null) {
                        others.add(variable);
                    } else {
                        whole = terms.junction(
                                quantifier.kind() == Kind.FORALL ? Kind.AND : Kind.OR, atEach(whole, variable, rows));
                    }
                }
                return terms.quantify(quantifier.kind(), others, whole);
            }
        };
        List<Term> listed =
                new ArrayList<>(formulas.stream().map(listing::rewrite).toList());
        elements.forEach((sort, rows) -> {
            Term any = terms.variable("x", sort);
            listed.add(terms.quantify(
                    Kind.FORALL,
                    List.of(any),
                    terms.or(rows.stream()
                            .map(row -> terms.equal(any, terms.constant(row)))
                            .toList())));
        });
        return listed;
    }

    private List<Term> atEach(Term body, Term variable, List<Symbol> rows) {
        int before = terms.mark();
        List<Term> instances = rows.stream()
                .map(row -> Substitution.withOwnVariables(terms, body, Map.of(variable, terms.constant(row))))
                .toList();
        workspace.budget().spend(terms.mark() - before);
        return instances;
    }
}
