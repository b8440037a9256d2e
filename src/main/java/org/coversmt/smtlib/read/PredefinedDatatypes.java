package org.coversmt.smtlib.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.session.Session;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.Signature;
import org.coversmt.session.names.SortFamily;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Datatype;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * cvc5's {@code (Tuple S ...)} and {@code (Nullable S)}. They are ordinary datatypes with parameters, which come into scope where a script
 * first uses them, and only if it has no such names of its own. Errors have no place yet.
 */
final class PredefinedDatatypes {
    private static final String TUPLE = "tuple";
    private static final String NULL = "nullable.null";
    private static final String SOME = "nullable.some";
    private static final String VALUE = "nullable.val";
    private static final String IS_NULL = "nullable.is_null";
    private static final String IS_SOME = "nullable.is_some";

    private PredefinedDatatypes() {}

    /** The family of a sort name that is given so many arguments, or null if it is none of these. */
    static @Nullable SortFamily family(Signature signature, String name, int arguments) {
        if (name.equals("Nullable")) {
            return nullables(signature);
        }
        return name.equals("Tuple") && arguments > 0 ? tuples(signature, arguments) : null;
    }

    /** Whether a name may be applied although nothing has declared it yet. */
    static boolean isOperator(String name) {
        return switch (name) {
            case TUPLE, NULL, SOME, VALUE, IS_NULL, IS_SOME -> true;
            default -> false;
        };
    }

    /**
     * Brings into scope what a name needs for so many arguments, unless the script has a datatype with that name, or a sort named as ours.
     * Returns false if the script's own declaration of the name was refused, for then it must not get our meaning.
     */
    static boolean prepare(Session session, String name, int arguments) {
        Signature signature = session.signature();
        if (!isOperator(name) || !signature.datatypesWith(name).stream().allMatch(DatatypeTemplate::isPredefined)) {
            return true;
        }
        if (session.losses().causeOfName(name) != null) {
            return false;
        }
        String sort = name.equals(TUPLE) ? "Tuple" : "Nullable";
        if (signature.sortFamily(sort) == null) {
            family(signature, sort, arguments);
        }
        return true;
    }

    /** Whether a value is null, or is not; null if the name asks neither. */
    static @Nullable Term test(Session session, String name, Term[] args) {
        if (!name.equals(IS_NULL) && !name.equals(IS_SOME)) {
            return null;
        }
        if (args.length != 1) {
            throw Rejection.invalid(CoreTheory.wrongCount(name, 1, args.length));
        }
        return Match.tester(session, name.equals(IS_NULL) ? NULL : SOME, args[0]);
    }

    /** Whether a head is {@code (_ tuple.select N)} or {@code (_ tuple.update N)}. */
    static boolean isIndexed(SExpr head) {
        return head.size() == 3
                && (head.get(1).is("tuple.select") || head.get(1).is("tuple.update"));
    }

    static Term applyIndexed(TermFactory terms, SExpr head, Term[] args) {
        int expected = head.get(1).is("tuple.select") ? 1 : 2;
        if (args.length != expected) {
            throw Rejection.invalid(CoreTheory.wrongCount(head.get(1).text(), expected, args.length));
        }
        if (!(Conversions.requireSort(args[0]).sort() instanceof Datatype datatype && datatype.isTuple())) {
            throw Rejection.invalid(
                    "argument 1 of " + head.get(1) + " must be a tuple, but has sort " + args[0].sort());
        }
        List<Symbol> fields = datatype.constructors().get(0).selectors();
        long position = head.get(2).numeral("the number of a field");
        if (position >= fields.size()) {
            throw head.get(2).invalid("the fields of " + datatype + " are numbered from 0 to " + (fields.size() - 1));
        }
        Symbol field = fields.get((int) position);
        return expected == 1 ? terms.apply(field, args) : HigherOrder.updated(terms, field.name(), args);
    }

    private static SortFamily nullables(Signature signature) {
        SortFamily known = inScope(signature, SOME, 1);
        if (known != null) {
            return known;
        }
        Map<String, Map<String, SortFamily.Template>> constructors = new LinkedHashMap<>();
        constructors.put(NULL, Map.of());
        constructors.put(SOME, Map.of(VALUE, parameter(0)));
        return declare(signature, new SortFamily("Nullable", 1, null, 0), constructors);
    }

    /** Each length of tuple is a family of its own. */
    private static SortFamily tuples(Signature signature, int length) {
        SortFamily known = inScope(signature, TUPLE, length);
        if (known != null) {
            return known;
        }
        Map<String, SortFamily.Template> fields = new LinkedHashMap<>();
        for (int i = 0; i < length; i++) {
            fields.put(TUPLE + "." + i, parameter(i));
        }
        return declare(signature, new SortFamily("Tuple", length, null, 0), Map.of(TUPLE, fields));
    }

    private static @Nullable SortFamily inScope(Signature signature, String constructor, int arity) {
        for (DatatypeTemplate owner : signature.datatypesWith(constructor)) {
            if (owner.isPredefined() && owner.family().arity == arity) {
                return owner.family();
            }
        }
        return null;
    }

    private static SortFamily declare(
            Signature signature, SortFamily family, Map<String, Map<String, SortFamily.Template>> constructors) {
        family.datatype = new DatatypeTemplate(family, constructors, true);
        signature.add(family.datatype);
        return family;
    }

    private static SortFamily.Template parameter(int index) {
        return new SortFamily.Template(null, List.of(), index);
    }
}
