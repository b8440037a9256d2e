package org.coversmt.axiom;

import java.util.Collection;
import java.util.List;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * {@code x = source} exactly when {@code function(x) = target}. It is instantiated only where the function is applied, which is
 * complete because a model can send every other element to a spare one, or has instances at all of them. That takes the shape of
 * {@link #suits}; the same formula about anything else is an ordinary axiom.
 */
public record UndefAxiom(Symbol function, Symbol source, Symbol target) implements ElementAxiom {
    public UndefAxiom {
        if (!suits(function)) {
            throw new IllegalArgumentException(function + " cannot have an undef axiom");
        }
    }

    /** Whether a function is free to take any values, in a sort that has a spare element or is an enumeration. */
    private static boolean suits(Symbol function) {
        return function.role() == Symbol.Role.DECLARED
                && function.arity() == 1
                && isPlain(function.domain().get(0))
                && isPlain(function.range());
    }

    private static boolean isPlain(Sort sort) {
        return sort.isUninterpreted() || sort.isEnumeration();
    }
    /** The axiom that the undef option gives a function, if it gives one. */
    public static @Nullable UndefAxiom byOption(Symbol function) {
        Symbol source = function.arity() == 1 ? function.domain().get(0).undef() : null;
        Symbol target = function.range().undef();
        return source == null || target == null ? null : new UndefAxiom(function, source, target);
    }

    /** The axiom that {@code body} states of {@code variable}, if it has this form with its equalities either way. */
    static @Nullable UndefAxiom match(Term variable, Term body) {
        if (body.kind() != Kind.EQUAL
                || !body.arg(0).isEquation()
                || !body.arg(1).isEquation()) {
            return null;
        }
        for (int flips = 0; flips < 8; flips++) {
            Term ofArgument = body.arg(flips & 1);
            Term ofResult = body.arg(1 - (flips & 1));
            int variableSide = (flips >> 1) & 1;
            int applicationSide = flips >> 2;
            Term source = ofArgument.arg(1 - variableSide);
            Term application = ofResult.arg(applicationSide);
            Term target = ofResult.arg(1 - applicationSide);
            boolean appliesFunction =
                    application.isApplication() && application.arity() == 1 && application.arg(0) == variable;
            if (appliesFunction
                    && ofArgument.arg(variableSide) == variable
                    && source.isConstant()
                    && target.isConstant()
                    && target != variable
                    && suits(application.symbol())) {
                return new UndefAxiom(application.symbol(), source.symbol(), target.symbol());
            }
        }
        return null;
    }

    @Override
    public Sort sort() {
        return source.range();
    }

    @Override
    public Term instance(TermFactory terms, Term element) {
        return terms.equal(
                terms.equal(element, terms.constant(source)),
                terms.equal(terms.apply(function, element), terms.constant(target)));
    }

    @Override
    public List<Symbol> appliedFunctions() {
        return List.of(function);
    }

    @Override
    public Collection<Symbol> fixedSymbols() {
        return List.of(source, target);
    }

    @Override
    public List<Symbol> witnesses() {
        return List.of(source);
    }
}
