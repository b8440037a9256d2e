package org.coversmt.system.table;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.model.Macro;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Writes out the applications of some functions. The bodies must apply none of them. */
public final class MacroExpansion extends Rewriter {
    private final Map<Symbol, Macro> macros;

    public MacroExpansion(TermFactory terms, Map<Symbol, Macro> macros) {
        super(terms);
        this.macros = macros;
    }

    /** What a formula says a function is at all arguments, if it has the shape {@code forall x. f(x) = body} and the body lacks {@code f}; else null. */
    static @Nullable Macro definedBy(TermFactory terms, Symbol function, List<Term> variables, Term formula) {
        for (int side = 0; side < 2; side++) {
            boolean isEquation = formula.kind() == Kind.EQUAL;
            Term head = isEquation ? formula.arg(side) : formula.atom();
            Term body = isEquation ? formula.arg(1 - side) : terms.bool(!formula.isNegation());
            if (head.isApplication()
                    && head.symbol() == function
                    && variables.containsAll(head.args())
                    && Set.copyOf(head.args()).size() == head.arity()) {
                Set<Symbol> forbidden = new HashSet<>(Set.of(function));
                variables.stream()
                        .filter(variable -> !head.args().contains(variable))
                        .forEach(variable -> forbidden.add(variable.symbol()));
                if (!Subterms.mentions(List.of(body), forbidden)) {
                    return new Macro(head.args(), body);
                }
            }
        }
        return null;
    }

    /** A variable for each argument of a function. */
    public static List<Term> parameters(TermFactory terms, Symbol function) {
        return function.domain().stream().map(sort -> terms.variable("x", sort)).toList();
    }

    /** That two functions agree at all arguments. */
    public static Term agree(TermFactory terms, Symbol one, Symbol other) {
        List<Term> variables = parameters(terms, one);
        return terms.quantify(
                Kind.FORALL,
                variables,
                terms.equal(
                        terms.apply(one, variables.toArray(new Term[0])),
                        terms.apply(other, variables.toArray(new Term[0]))));
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return macros.isEmpty() ? term : null;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        Macro macro = term.isApplication() ? macros.get(term.symbol()) : null;
        if (macro == null) {
            return super.rebuild(term, args);
        }
        Map<Term, Term> values = new HashMap<>();
        for (int i = 0; i < args.length; i++) {
            values.put(macro.parameters().get(i), args[i]);
        }
        return Substitution.withOwnVariables(terms, macro.body(), values);
    }
}
