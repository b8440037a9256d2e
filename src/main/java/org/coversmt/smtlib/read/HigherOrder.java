package org.coversmt.smtlib.read;

import java.util.List;
import java.util.stream.Stream;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Constructor;
import org.coversmt.term.Lambdas;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** The operators that take a function or a field: {@code (_ map f)}, z3's {@code (_ update-field s)} and cvc5's {@code (_ update s)}, and those of tuples. Errors have no place yet. */
final class HigherOrder {
    private HigherOrder() {}

    static boolean isIndexed(SExpr head) {
        return head.size() == 3
                && head.startsWith("_")
                && (head.get(1).is("map")
                        || head.get(1).is("update-field")
                        || head.get(1).is("update")
                        || PredefinedDatatypes.isIndexed(head));
    }

    static Term apply(Identifiers identifiers, TermFactory terms, SExpr head, Term[] args) {
        if (PredefinedDatatypes.isIndexed(head)) {
            return PredefinedDatatypes.applyIndexed(terms, head, args);
        }
        // z3 may give the sorts of the function too, which the arguments fix anyway.
        SExpr name = head.get(2).size() == 3 && head.get(2).get(1).isList()
                ? head.get(2).get(0)
                : head.get(2);
        return head.get(1).is("map")
                ? map(identifiers, terms, name, args)
                : updated(terms, name.symbol("the name of a field"), args);
    }

    /** An array applied to arguments, one after the other, as SMT-LIB 2.7 applies a value of a sort {@code ->}. */
    static Term applied(TermFactory terms, Term array, List<Term> args) {
        Term result = array;
        for (Term arg : args) {
            result = ArrayTerms.apply(terms, "select", new Term[] {result, arg});
        }
        return result;
    }

    private static Term map(Identifiers identifiers, TermFactory terms, SExpr function, Term[] arrays) {
        if (arrays.length == 0
                || !Stream.of(arrays)
                        .allMatch(array -> array.sort().isArray()
                                && array.sort().array().index()
                                        == arrays[0].sort().array().index())) {
            throw Rejection.invalid("map takes arrays with one sort of index");
        }
        Term index = terms.variable("i", arrays[0].sort().array().index());
        return Lambdas.of(
                terms,
                index,
                Conversions.requireSort(identifiers.apply(
                        function,
                        Stream.of(arrays)
                                .map(array -> terms.structures().select(array, index))
                                .toArray(Term[]::new))));
    }

    /** A value of another constructor stays as it is. */
    static Term updated(TermFactory terms, String field, Term[] args) {
        if (args.length != 2) {
            throw Rejection.invalid(CoreTheory.wrongCount("an update", 2, args.length));
        }
        Symbol selector =
                args[0].sort().isDatatype() ? args[0].sort().datatype().selector(field) : null;
        if (selector == null) {
            throw Rejection.invalid(Spelling.symbol(field) + " is no field of "
                    + Conversions.requireSort(args[0]).sort());
        }
        Constructor constructor = args[0].sort().datatype().of(selector);
        Term built = DatatypeTerms.construct(
                terms,
                constructor,
                constructor.selectors().stream()
                        .map(each -> each == selector ? args[1] : terms.apply(each, args[0]))
                        .toArray(Term[]::new));
        return args[0].sort().datatype().constructors().size() == 1
                ? built
                : terms.ite(terms.apply(constructor.tester(), args[0]), built, args[0]);
    }
}
