package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.coversmt.axiom.Axiom;
import org.coversmt.cover.Covers;
import org.coversmt.session.Session;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Chains;

/** z3's {@code apply}, for the tactics that ask for an equivalent and simpler goal. */
final class Tactics {
    private static final Set<String> ELIMINATING = Set.of("qe", "qe2", "qe_rec");
    private static final Set<String> SIMPLIFYING = Set.of(
            "simplify",
            "skip",
            "ctx-simplify",
            "ctx-solver-simplify",
            "dom-simplify",
            "unit-subsume-simplify",
            "solver-subsumption",
            "propagate-values",
            "propagate-ineqs",
            "qe-light");
    private static final Set<String> SEQUENCES = Set.of("then", "and-then", "or-else", "par-or", "par-then");

    /** These take one tactic and then parameters. */
    private static final Set<String> WRAPPERS = Set.of("using-params", "with", "!", "try-for", "repeat");

    private Tactics() {}

    static String apply(Session session, SExpr call) {
        boolean eliminates = eliminates(call.get(1));
        session.covers().requireNothingLost(true);
        // The axioms are part of the goal, so it cannot be simplified modulo them.
        Covers covers =
                session.covers().simplifyingModulo(session.workspace().axioms().enumerations());
        Term assertions = closed(session);
        StringJoiner goal = new StringJoiner(" ", "(goals (goal ", "))");
        Term result = eliminates ? covers.withoutQuantifiers(assertions) : covers.simplified(assertions);
        for (Term conjunct : Chains.kind(result) == Kind.AND ? result.args() : List.of(result)) {
            if (!conjunct.isTrue()) {
                goal.add(TermPrinter.of(session).print(conjunct));
            }
        }
        return goal.add(":precision precise :depth 1").toString();
    }

    private static boolean eliminates(SExpr tactic) {
        boolean eliminates = false;
        List<SExpr> pending = new ArrayList<>(List.of(tactic));
        while (!pending.isEmpty()) {
            SExpr next = pending.remove(pending.size() - 1);
            String name = (next.size() > 1 ? next.get(0) : next).symbol("a tactic");
            if (next.isList() && (SEQUENCES.contains(name) || WRAPPERS.contains(name))) {
                pending.addAll(next.items().subList(1, SEQUENCES.contains(name) ? next.size() : 2));
            } else if (next.isList() || !(ELIMINATING.contains(name) || SIMPLIFYING.contains(name))) {
                throw next.unsupported("the tactic " + name
                        + " is not supported: apply only simplifies, and with qe eliminates quantifiers");
            }
            eliminates |= ELIMINATING.contains(name);
        }
        return eliminates;
    }

    /** The assertions, with the quantifiers that asserting them took off. */
    private static Term closed(Session session) {
        TermFactory terms = session.terms();
        List<Term> conjuncts = new ArrayList<>();
        for (Assertion assertion : session.stack().assertions()) {
            List<Term> parts = new ArrayList<>(List.of(assertion.ground()));
            for (Axiom axiom : assertion.axioms()) {
                parts.add(axiom.universal(terms).formula(terms));
            }
            Term open = terms.and(parts);
            if (Subterms.freeSymbols(open).stream()
                    .anyMatch(symbol -> symbol.role() == Symbol.Role.VARIABLE && symbol.arity() > 0)) {
                throw Rejection.unsupported(
                        "apply does not take an assertion whose nested quantifiers cannot be eliminated");
            }
            List<Term> witnesses = Subterms.freeSymbols(open).stream()
                    .filter(symbol -> symbol.role() == Symbol.Role.VARIABLE)
                    .map(terms::constant)
                    .toList();
            conjuncts.add(terms.quantify(Kind.EXISTS, witnesses, open));
        }
        return terms.and(conjuncts);
    }
}
