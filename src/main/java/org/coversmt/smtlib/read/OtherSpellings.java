package org.coversmt.smtlib.read;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * What z3, cvc5, MathSAT and older standards write in other ways. It counts only where the script has no such name of
 * its own.
 */
public final class OtherSpellings {
    /** The operators that other solvers have beside the standard's. */
    public static final Set<String> OPERATORS = Set.of("implies", "iff", "if");

    private OtherSpellings() {}

    /** The application of a name that nothing declares, or null if no solver has it either. */
    static @Nullable Term apply(Identifiers identifiers, Session session, String name, Term[] args) {
        TermFactory terms = session.terms();
        CoreTheory.Operator operator = connective(name);
        if (operator != null) {
            if (name.equals("iff")) {
                CoreTheory.checkArguments(terms, name, Collections.nCopies(args.length, Sort.BOOL), args);
            }
            return CoreTheory.apply(terms, operator, args);
        }
        if (name.equals("@") && args.length >= 2) {
            return HigherOrder.applied(terms, args[0], List.of(args).subList(1, args.length));
        }
        if (name.equals("eqrange")) {
            return ArrayTerms.equalInRange(terms, args);
        }
        Term test = PredefinedDatatypes.test(session, name, args);
        if (test != null) {
            return test;
        }
        if (name.startsWith("is-") && args.length == 1) {
            return Match.tester(session, name.substring("is-".length()), args[0]);
        }
        boolean negative = args.length == 0 && name.startsWith("-") && name.matches("-[0-9]+(\\.[0-9]+)?");
        return negative ? terms.arithmetic().negate(identifiers.numbers().numeral(name.substring(1))) : null;
    }

    /** Whether {@link #apply} may take a name with arguments. */
    static boolean isOperator(String name) {
        return OPERATORS.contains(name)
                || name.startsWith("is-")
                || name.equals("@")
                || name.equals("eqrange")
                || PredefinedDatatypes.isOperator(name);
    }

    private static CoreTheory.@Nullable Operator connective(String name) {
        return switch (name) {
            case "implies" -> CoreTheory.Operator.IMPLIES;
            case "iff" -> CoreTheory.Operator.EQUAL;
            case "if" -> CoreTheory.Operator.ITE;
            default -> null;
        };
    }

    /** A connective with fewer arguments than the standard allows, or null if this is none. */
    static @Nullable Term withFewArguments(TermFactory terms, CoreTheory.Operator operator, Term[] args) {
        if (args.length > 1) {
            return null;
        }
        return switch (operator) {
            case AND, OR, XOR ->
                args.length == 0
                        ? terms.bool(operator == CoreTheory.Operator.AND)
                        : Conversions.convert(
                                terms,
                                args[0],
                                Sort.BOOL,
                                "argument 1 of " + operator.name().toLowerCase(Locale.ROOT));
            case DISTINCT -> terms.bool(true);
            default -> null;
        };
    }

    /** Whether a name may stand alone in parentheses. */
    static boolean takesNoArguments(SExpr head) {
        return head.is("and") || head.is("or") || head.is("xor") || head.is("distinct");
    }

    /** The sort of a bare abstract value, {@code @U_0} or {@code U!val!0}, or null if the name is none. */
    static @Nullable String sortOfValue(String name) {
        int end = name.startsWith("@") ? name.lastIndexOf('_') : name.lastIndexOf("!val!");
        return end <= 0 ? null : name.substring(name.startsWith("@") ? 1 : 0, end);
    }

    /**
     * Whether the arguments of {@code declare-datatypes} are those of SMT-LIB 2.5: parameters, then
     * {@code (NAME VALUE ...)} for each sort.
     */
    public static boolean isLegacyDatatypes(SExpr call) {
        return call.get(1).isList()
                && call.get(2).size() > 0
                && (call.get(1).size() == 0 || !call.get(1).get(0).isList());
    }

    public static boolean isEveryLogic(String logic) {
        return logic.equals("ALL")
                || logic.equals("ALL_SUPPORTED")
                || logic.equals("QF_ALL")
                || logic.equals("QF_ALL_SUPPORTED");
    }

    /** The command of ours that a name is an older spelling of, or else the name. */
    public static String command(String name) {
        return name.equals("get-interpol") ? "get-interpolant" : name;
    }
}
