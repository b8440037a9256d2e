package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.coversmt.session.Session;
import org.coversmt.session.query.Eliminations;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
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
        Term result = new Eliminations(session, null).assertions(eliminates(call.get(1)));
        StringJoiner goal = new StringJoiner(" ", "(goals (goal ", "))");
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
}
