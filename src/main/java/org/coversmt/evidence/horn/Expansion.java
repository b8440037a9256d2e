package org.coversmt.evidence.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.coversmt.solver.Workspace;
import org.coversmt.system.horn.Clause;
import org.coversmt.system.horn.ClauseIndex;
import org.coversmt.system.horn.HornProblem;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The formula that one of some clauses, as written, derives a head. An inlined predicate is expanded into its own clauses, and the
 * caller says what any other atom means. Nothing here comes from the rules, so evidence that passes through it is checked against the
 * script.
 */
final class Expansion {
    /** A clause over variables of its own, which applies if the flag holds. {@code calls} has the inlined atoms of its body. */
    record Instance(Clause original, Clause renamed, Term flag, Map<Term, Call> calls) {}

    /** The ways to derive a predicate of some arguments. */
    record Call(List<Term> arguments, List<Instance> ways) {}

    /** A chain of clauses with one atom each has no predicate twice, so all such chains from one atom share their calls. */
    private record Open(Instance instance, Call call, Map<Symbol, Call> shared) {}

    private final Workspace workspace;
    private final TermFactory terms;
    private final ClauseIndex byHead;
    private final Set<Symbol> inlined;
    private final Deque<Open> pending = new ArrayDeque<>();

    Expansion(Workspace workspace, HornProblem problem, List<Symbol> inlined) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.byHead = new ClauseIndex(problem.clauses());
        this.inlined = Set.copyOf(inlined);
    }

    List<Clause> clausesOf(@Nullable Symbol predicate) {
        return byHead.get(predicate);
    }

    /** Adds to {@code conditions} that one of the clauses derives its head at some arguments. */
    Call expand(List<Clause> clauses, List<Term> arguments, UnaryOperator<Term> meaning, List<Term> conditions) {
        Call root = call(clauses, arguments, new HashMap<>());
        conditions.add(anyWay(root));
        while (!pending.isEmpty()) {
            int mark = terms.mark();
            Open open = pending.remove();
            Clause clause = open.instance().renamed();
            List<Term> needs = new ArrayList<>(List.of(
                    clause.constraint(),
                    Clause.equal(terms, clause.headArguments(), open.call().arguments())));
            for (Term atom : clause.body()) {
                if (!inlined.contains(atom.symbol())) {
                    needs.add(meaning.apply(atom));
                    continue;
                }
                Map<Symbol, Call> shared = clause.body().size() == 1 ? open.shared() : new HashMap<>();
                Call call = shared.computeIfAbsent(
                        atom.symbol(),
                        predicate -> call(
                                byHead.get(predicate),
                                predicate.domain().stream()
                                        .map(sort -> terms.variable("argument", sort))
                                        .toList(),
                                shared));
                open.instance().calls().put(atom, call);
                needs.addAll(List.of(Clause.equal(terms, atom.args(), call.arguments()), anyWay(call)));
            }
            conditions.add(terms.implies(open.instance().flag(), terms.and(needs)));
            workspace.budget().spend(1 + terms.mark() - mark);
        }
        return root;
    }

    private Call call(List<Clause> clauses, List<Term> arguments, Map<Symbol, Call> shared) {
        Call call = new Call(
                arguments,
                clauses.stream()
                        .map(clause -> new Instance(
                                clause, clause.renamed(terms), terms.variable("applies", Sort.BOOL), new HashMap<>()))
                        .toList());
        call.ways().forEach(instance -> pending.add(new Open(instance, call, shared)));
        return call;
    }

    private Term anyWay(Call call) {
        return terms.or(call.ways().stream().map(Instance::flag).toList());
    }
}
