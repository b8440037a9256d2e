package org.coversmt.smtlib.print;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import org.coversmt.number.Rational;
import org.coversmt.session.Session;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.Signature;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.read.Overloads;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** How symbols and sorts are written. The default suits responses; a stand-alone script needs names of its own. */
public class Naming {
    private static final int MOST_PLACES = 10_000;

    /** The naming of responses in a session. */
    public static Naming of(Session session) {
        return new Naming() {
            @Override
            public String symbol(Symbol symbol) {
                Signature signature = session.signature();
                int owners = owners(signature.datatypesWith(symbol.name()));
                boolean ambiguous = symbol.role() == Symbol.Role.VALUE
                        ? signature.isOverloaded(symbol.name()) || owners > 0
                        : symbol.role() == Symbol.Role.CONSTRUCTOR
                                && !symbol.range().datatype().isParametric()
                                && (owners > 1 || signature.meaning(symbol.name()) != null);
                return ambiguous ? "(as " + symbol + " " + sort(symbol.range()) + ")" : super.symbol(symbol);
            }

            @Override
            public String element(Sort sort, int element) {
                return session.settings().likeZ3()
                        ? Spelling.symbol(sort.abstractValuePrefix(true) + element)
                        : super.element(sort, element);
            }

            @Override
            public boolean isTaken(String name) {
                return session.signature().hasTermName(name);
            }

            @Override
            public boolean captures(String operator, Term... args) {
                return isTaken(operator)
                        && !Overloads.fitting(session.signature(), operator, args)
                                .isEmpty();
            }

            @Override
            public String numeral(Rational number, Sort sort) {
                boolean decimals = session.options().isOn(Option.EXACT_DECIMALS)
                        || session.options().isOn(Option.PP_DECIMAL);
                String digits = decimals && !number.isInteger() ? number.abs().decimal() : null;
                String text = digits == null ? super.numeral(number, sort) : signed(number, digits);
                if ((number.signum() < 0 && isTaken("-")) || (!number.isInteger() && isTaken("/"))) {
                    Term operand =
                            session.terms().arithmetic().numeral(Rational.ONE, number.isInteger() ? sort : Sort.INT);
                    if ((number.signum() < 0 && captures("-", operand))
                            || (digits == null && !number.isInteger() && captures("/", operand, operand))) {
                        throw captured(text);
                    }
                }
                return text;
            }

            @Override
            public String value(Rational number, Sort sort) {
                if (!session.options().isOn(Option.PP_DECIMAL) || number.decimal() != null) {
                    return numeral(number, sort);
                }
                int places = (int) Math.min(session.options().number(Option.PP_DECIMAL_PRECISION), MOST_PLACES);
                return signed(
                        number,
                        new BigDecimal(number.numerator().abs())
                                        .divide(new BigDecimal(number.denominator()), places, RoundingMode.DOWN)
                                        .toPlainString()
                                + "?");
            }
        };
    }

    /** How many datatypes a name may belong to. Tuples count as one, since the number of arguments tells them apart. */
    private static int owners(List<DatatypeTemplate> datatypes) {
        int declared = 0;
        for (DatatypeTemplate datatype : datatypes) {
            declared += datatype.isPredefined() ? 0 : 1;
        }
        return declared + (declared < datatypes.size() ? 1 : 0);
    }

    public String symbol(Symbol symbol) {
        // An MCMT file that only compares its integers has them as values of a sort without arithmetic.
        if (symbol.role() == Symbol.Role.VALUE
                && symbol.range().isUninterpreted()
                && symbol.name().matches("-?[0-9]+")) {
            return numeral(Rational.of(new BigInteger(symbol.name())), Sort.INT);
        }
        return symbol.role() == Symbol.Role.UNDEF ? "(as undef " + sort(symbol.range()) + ")" : symbol.toString();
    }

    /** The name under which a symbol is declared or defined. */
    public String declared(Symbol symbol) {
        // A model defines an operator at the divisor zero, under the name that z3 has for that.
        return symbol.role() == Symbol.Role.OPERATOR ? symbol + "0" : symbol.toString();
    }

    public String sort(Sort sort) {
        return sort.toString();
    }

    /** An element of an uninterpreted sort. */
    public String element(Sort sort, int element) {
        return "(as " + Spelling.symbol(sort.abstractValuePrefix(false) + element) + " " + sort(sort) + ")";
    }

    /** Whether a name that a printer invents would capture one of the user's. */
    public boolean isTaken(String name) {
        return false;
    }

    /** Whether a function of the user's would be read in the place of a built-in operator with these arguments. */
    public boolean captures(String operator, Term... args) {
        return false;
    }

    /** A number as the standard spells values; a whole real is a decimal, so that it has its sort in every logic. */
    public String numeral(Rational number, Sort sort) {
        String digits = number.numerator().abs() + (sort == Sort.REAL && number.isInteger() ? ".0" : "");
        String signed = signed(number, digits);
        return number.isInteger() ? signed : "(/ " + signed + " " + number.denominator() + ")";
    }

    static Rejection captured(String text) {
        return Rejection.invalid(
                "the answer needs the operator in " + text + ", but the script has declared that name itself");
    }

    /** A number in a model, which unlike one in a formula may be cut short if the user asks for that. */
    public String value(Rational number, Sort sort) {
        return numeral(number, sort);
    }

    private static String signed(Rational number, String digits) {
        return number.signum() < 0 ? "(- " + digits + ")" : digits;
    }
}
