package org.coversmt.system;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.term.Kind;
import org.coversmt.term.Renaming;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/**
 * Makes a system out of a transition relation over current and next-state constants. Each alternative of the relation
 * becomes a transition, and its equations for next-state constants become updates, so that a preimage need not look at
 * variables that its cube does not mention. Other next-state constants are inputs, which covers eliminate.
 */
public final class RelationalSystem {

    private final TermFactory terms;
    private final Map<Symbol, Symbol> nextOf;
    private final Set<Symbol> nextConstants;
    private final Elimination nextState;

    private RelationalSystem(TermFactory terms, Map<Symbol, Symbol> nextOf) {
        this.terms = terms;
        this.nextOf = nextOf;
        this.nextConstants = new HashSet<>(nextOf.values());
        nextState = Elimination.ofExactly(nextConstants);
    }

    /**
     * The system of quantifier-free formulas. A constant that is not in {@code steps.nextOf()} is an input, unless it
     * is among the {@code constants} or the background or an axiom mentions it. The relation is the disjunction of the {@code alternatives}. No rigid symbol may be state, nor may the initial condition mention a next form.
     */
    public static TransitionSystem of(
            Workspace workspace,
            Term initial,
            Relation steps,
            List<BadStates> bad,
            List<Assertion> assertions,
            Set<Symbol> constants,
            List<Claim> alternatives) {
        TermFactory terms = workspace.terms();
        List<Term> background = Assertion.formulas(assertions);
        Set<Symbol> rigid = Subterms.symbols(background);
        workspace.axioms().all().forEach(axiom -> rigid.addAll(axiom.fixedSymbols()));
        Set<Symbol> nextConstants = new HashSet<>(steps.nextOf().values());
        rigid.addAll(constants);
        rigid.addAll(Assertion.symbols(assertions));
        // An input that the initial condition mentions must have the same value in the first step. That makes it a
        // state variable, whose next value is arbitrary.
        Map<Symbol, Symbol> nextOf = new LinkedHashMap<>(steps.nextOf());
        for (Symbol constant : Subterms.symbols(List.of(initial))) {
            if (constant.role() == Symbol.Role.DECLARED && isFlexible(constant, rigid)) {
                nextOf.computeIfAbsent(constant, input -> Renaming.copy(terms, input, ".next"));
            }
        }
        List<Term> starts = new ArrayList<>(List.of(initial));
        List<Term> moves = new ArrayList<>();
        List<BadStates> goals = new ArrayList<>();
        for (BadStates states : bad) {
            Term formula = states.formula();
            if (Subterms.mentions(List.of(formula), nextConstants)) {
                formula = terms.variable("failed", Sort.BOOL);
                nextOf.put(formula.symbol(), Renaming.copy(terms, formula.symbol(), ".next"));
                starts.add(terms.not(formula));
                moves.add(terms.equal(
                        terms.constant(Objects.requireNonNull(nextOf.get(formula.symbol()))), states.formula()));
            }
            goals.add(new BadStates(List.of(), formula, states.property()));
        }
        Term monitors = terms.and(moves);
        RelationalSystem maker = new RelationalSystem(terms, nextOf);
        List<Transition> transitions = new ArrayList<>();
        for (Claim alternative : alternatives) {
            transitions.add(maker.transition(alternative.description(), terms.and(alternative.formula(), monitors)));
        }
        return assemble(
                terms,
                terms.and(starts),
                new Relation(nextOf, terms.and(steps.formula(), monitors)),
                goals,
                background,
                rigid,
                transitions);
    }

    private static TransitionSystem assemble(
            TermFactory terms,
            Term initial,
            Relation relation,
            List<BadStates> bad,
            List<Term> background,
            Set<Symbol> rigid,
            List<Transition> transitions) {
        List<Term> formulas = new ArrayList<>(List.of(initial, relation.formula()));
        bad.forEach(states -> formulas.add(states.formula()));
        Set<Symbol> inputs = new LinkedHashSet<>();
        for (Term term : Subterms.of(formulas).keys()) {
            if (term.isConstant()
                    && !relation.nextOf().containsKey(term.symbol())
                    && isFlexible(term.symbol(), rigid)) {
                inputs.add(term.symbol());
            }
        }
        inputs.addAll(relation.nextOf().values());
        Sort index = terms.sort("Index");
        return new TransitionSystem(
                new ArrayList<>(relation.nextOf().keySet()),
                inputs,
                terms.variable("j", index),
                terms.variable("x", index),
                initial,
                bad,
                transitions,
                background,
                relation);
    }

    private static boolean isFlexible(Symbol symbol, Set<Symbol> rigid) {
        return symbol.arity() == 0 && symbol.isFree() && !rigid.contains(symbol);
    }

    private Transition transition(String name, Term formula) {
        Map<Term, Term> values = new HashMap<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            if (isNext(conjunct.atom())) {
                values.putIfAbsent(conjunct.atom(), terms.bool(!conjunct.isNegation()));
            }
            for (int side = 0; conjunct.kind() == Kind.EQUAL && side < 2; side++) {
                if (isNext(conjunct.arg(side)) && !mentionsNext(conjunct.arg(1 - side))) {
                    values.putIfAbsent(conjunct.arg(side), conjunct.arg(1 - side));
                }
            }
        }
        Map<Symbol, Term> updates = new LinkedHashMap<>();
        nextOf.forEach((current, next) -> {
            Term value = values.getOrDefault(terms.constant(next), terms.constant(next));
            if (value != terms.constant(current)) {
                updates.put(current, value);
            }
        });
        return new Transition(name, false, new Substitution(terms, values).rewrite(formula), terms.bool(true), updates);
    }

    private boolean isNext(Term term) {
        return term.isConstant() && nextConstants.contains(term.symbol());
    }

    private boolean mentionsNext(Term term) {
        return nextState.isOpen(term);
    }
}
