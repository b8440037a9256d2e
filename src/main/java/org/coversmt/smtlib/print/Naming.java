package org.coversmt.smtlib.print;

import org.coversmt.number.Rational;
import org.coversmt.session.Session;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/** How symbols and sorts are written. The default suits responses; a stand-alone script needs names of its own. */
public class Naming {
    /** The naming of responses in a session. */
    public static Naming of(Session session) {
        return new Naming() {
            @Override
            public String symbol(Symbol symbol) {
                boolean ambiguous = symbol.role() == Symbol.Role.VALUE
                        && session.signature().isOverloaded(symbol.name());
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
                        && !Identifiers.fitting(session.signature(), operator, args)
                                .isEmpty();
            }

            @Override
            public String numeral(Rational number, Sort sort) {
                String text = super.numeral(number, sort);
                if ((number.signum() < 0 && isTaken("-")) || (!number.isInteger() && isTaken("/"))) {
                    Term operand =
                            session.terms().arithmetic().numeral(Rational.ONE, number.isInteger() ? sort : Sort.INT);
                    if ((number.signum() < 0 && captures("-", operand))
                            || (!number.isInteger() && captures("/", operand, operand))) {
                        throw captured(text);
                    }
                }
                return text;
            }
        };
    }

    public String symbol(Symbol symbol) {
        return symbol.role() == Symbol.Role.UNDEF ? "(as undef " + sort(symbol.range()) + ")" : declared(symbol);
    }

    /** The name under which a symbol is declared or defined. */
    public String declared(Symbol symbol) {
        return symbol.toString();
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
        String signed = number.signum() < 0 ? "(- " + digits + ")" : digits;
        return number.isInteger() ? signed : "(/ " + signed + " " + number.denominator() + ")";
    }

    static Rejection captured(String text) {
        return Rejection.invalid(
                "the answer needs the operator in " + text + ", but the script has declared that name itself");
    }
}
