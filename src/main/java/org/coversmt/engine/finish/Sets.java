package org.coversmt.engine.finish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.simplify.Pruning;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.GroundSolver;
import org.coversmt.solver.RestartingSolver;
import org.coversmt.solver.Workspace;
import org.coversmt.system.graph.Choices;
import org.coversmt.system.graph.Data;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Operations on sets of states, which remember their results, since a net has few guards and meets them at many markings. */
public final class Sets {
    private static final long TICKS_TO_PRUNE = 100_000;

    final Workspace workspace;
    final TermFactory terms;
    final Data data;
    private final RestartingSolver solver;
    private final Map<Term, Term> covers = new HashMap<>();
    private final Map<List<Term>, Boolean> inclusions = new HashMap<>();

    public Sets(Workspace workspace, Data data) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.data = data;
        solver = new RestartingSolver(workspace, data.background());
    }

    /** The states in which the choices of a formula can be made. Throws a {@link Rejection} if those are not known exactly. */
    public Term possible(Term formula) {
        Term known = formula.isValue() ? formula : covers.get(formula);
        if (known == null) {
            known = pruned(Choices.of(workspace, data, formula).cover(workspace));
            covers.put(formula, known);
        }
        return known;
    }

    private Term pruned(Term formula) {
        Workspace plain = workspace.withoutGeneralAxioms();
        return formula.isValue()
                ? formula
                : Objects.requireNonNullElse(
                        workspace
                                .budget()
                                .attempt(
                                        TICKS_TO_PRUNE,
                                        () -> Pruning.of(plain, new Folding(plain).rewrite(formula), null)),
                        formula);
    }

    Term union(List<Term> parts) {
        Term union = terms.or(parts);
        return includes(union, terms.bool(true)) ? terms.bool(true) : possible(union);
    }

    public boolean includes(Term whole, Term part) {
        if (whole == part || whole.isTrue() || part.isFalse()) {
            return true;
        }
        Boolean known = inclusions.get(List.of(whole, part));
        if (known == null) {
            known = !isSatisfiable(part, terms.not(whole));
            inclusions.put(List.of(whole, part), known);
        }
        return known;
    }

    private boolean isSatisfiable(Term one, Term other) {
        // Without a scope, each question would have to decide the atoms of all earlier ones.
        GroundSolver ready = solver.ready();
        boolean answered = false;
        try {
            ready.push();
            ready.addAll(List.of(one, other));
            boolean satisfiable = ready.check(List.of());
            ready.pop();
            answered = true;
            return satisfiable;
        } finally {
            if (!answered) {
                solver.discard();
            }
        }
    }
}
