package org.coversmt.api;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.coversmt.model.Evaluator;
import org.coversmt.model.ValueTerms;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;

/** An interpretation of every symbol. It stays as it is, and can be read, whatever the solver does later. */
public final class Model {
    private final Binding binding;
    private final List<Symbol> symbols;
    private final org.coversmt.model.Model model;

    /** In a state of a trace, the symbols that have the values of the state variables and inputs. */
    private final Map<Symbol, Symbol> copies;

    Model(Binding binding, org.coversmt.model.Model model, Map<Symbol, Symbol> copies, List<Symbol> symbols) {
        this.binding = binding;
        this.model = model;
        this.copies = copies;
        this.symbols = symbols;
    }

    /**
     * Whether a quantifier-free formula is true.
     *
     * @throws SolverException if the term is no such formula
     */
    public boolean isTrue(Term formula) {
        require(formula.sort().equals(Sort.BOOL), "a formula must have sort Bool, but has sort " + formula.sort());
        return evaluate(formula) == 1;
    }

    /**
     * The value of a quantifier-free term, as the number of an element of its sort. Terms of one sort are equal in the
     * model just when their numbers are. False is 0 and true is 1, and an enumeration's values are numbered in order.
     *
     * @throws SolverException if the term has a quantifier, or has sort {@link Sort#INT} or {@link Sort#REAL}
     */
    public int value(Term term) {
        require(!term.sort().sort.isNumeric(), "the value of a number is read by integerValue or rationalValue");
        return evaluate(term);
    }

    /** The value of a quantifier-free term of sort {@link Sort#INT}. */
    public BigInteger integerValue(Term term) {
        require(term.sort().equals(Sort.INT), "integerValue takes a term of sort Int, not " + term.sort());
        return rationalValue(term).numerator();
    }

    /** The value of a quantifier-free term of sort {@link Sort#INT} or {@link Sort#REAL}. */
    public Rational rationalValue(Term term) {
        require(term.sort().sort.isNumeric(), "rationalValue takes a term of sort Int or Real, not " + term.sort());
        return Rational.wrap(model.numbers().number(evaluate(term)));
    }

    /** A {@code define-fun} for each symbol that was declared when this was made, one on each line. */
    @Override
    public String toString() {
        return String.join("\n", new ModelPrinter(model).definitions(symbols, copies));
    }

    /**
     * The value of a quantifier-free term, as a term: a numeral, a constructor at its fields, or stores into a constant array.
     *
     * @throws SolverException if it has an element of an uninterpreted sort, for which there is no term
     */
    public Term valueTerm(Term term) {
        var value = new ValueTerms(binding.terms(), model.numbers(), model.values(), element -> null)
                .of(term.sort().sort, evaluate(term));
        if (value == null) {
            throw new SolverException("the value of " + term + " has an element of an uninterpreted sort");
        }
        return new Term(binding, value);
    }

    private int evaluate(Term term) {
        org.coversmt.term.Term live = binding.unwrap(term);
        require(!live.hasQuantifier(), "a model evaluates only quantifier-free terms");
        Subterms.symbols(List.of(live)).forEach(Binding::requireFree);
        return new Evaluator(model)
                .value(copies.isEmpty() ? live : new Renaming(binding.terms(), copies).rewrite(live));
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new SolverException(complaint);
        }
    }
}
