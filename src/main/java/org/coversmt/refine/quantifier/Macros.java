package org.coversmt.refine.quantifier;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Axioms;
import org.coversmt.axiom.Universal;
import org.coversmt.model.Macro;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** Finds the axioms that define a function, so that a model can take the definition wherever its table is silent. */
final class Macros {
    /** Evaluation recurses on the nesting of macros, so a function whose definition would lie deeper gets none. */
    private static final int DEEPEST = 12;

    private Macros() {}

    /** A function that an earlier macro mentions gets none itself, so there is no cycle. */
    static Map<Symbol, Macro> of(TermFactory terms, Axioms axioms, List<Universal> universals) {
        Map<Symbol, Macro> macros = new HashMap<>();
        Map<Symbol, Integer> depths = new HashMap<>();
        for (Universal axiom : universals) {
            Term atom = axiom.body().atom();
            boolean positive = atom == axiom.body();
            boolean equates = atom.kind() == Kind.EQUAL && (positive || !atom.isEquation());
            for (int side = 0; side < (equates ? 2 : 1); side++) {
                Term head = equates ? atom.arg(side) : atom;
                Term body = equates ? terms.withSign(atom.arg(1 - side), positive) : terms.bool(positive);
                if (!isHead(head, axiom)
                        || depths.containsKey(head.symbol())
                        || !axioms.undefAxioms(head.symbol()).isEmpty()) {
                    continue;
                }
                Set<Symbol> used = Subterms.symbols(List.of(body));
                int depth = 1
                        + used.stream()
                                .mapToInt(symbol -> depths.getOrDefault(symbol, 0))
                                .max()
                                .orElse(0);
                if (!used.contains(head.symbol()) && depth <= DEEPEST) {
                    macros.put(head.symbol(), new Macro(head.args(), body));
                    depths.put(head.symbol(), depth);
                    used.forEach(symbol -> depths.putIfAbsent(symbol, 0));
                }
            }
        }
        return macros;
    }

    private static boolean isHead(Term term, Universal axiom) {
        return term.isApplication()
                && term.symbol().isFree()
                && !term.has(Symbol.Role.OPERATOR)
                && term.arity() == axiom.variables().size()
                && term.args().containsAll(axiom.variables());
    }
}
