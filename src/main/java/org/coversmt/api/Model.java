package org.coversmt.api;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.coversmt.model.Evaluator;
import org.coversmt.model.Macro;
import org.coversmt.model.ValueTerms;
import org.coversmt.session.query.Interpretation;
import org.coversmt.smtlib.print.ModelPrinter;
import org.coversmt.smtlib.print.Naming;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;

/** An interpretation of every symbol. It stays as it is, and can be read, whatever the solver does later. */
public final class Model {
    private final Binding binding;
    private final List<Symbol> symbols;
    private final org.coversmt.model.Model model;
    private final Interpretation interpretation;

    /** In a state of a trace, the symbols that have the values of the state variables and inputs. */
    private final Map<Symbol, Symbol> copies;

    Model(Binding binding, org.coversmt.model.Model model, Map<Symbol, Symbol> copies, List<Symbol> symbols) {
        this(binding, new Interpretation(model, Map.of()), copies, symbols);
    }

    Model(Binding binding, Interpretation interpretation, Map<Symbol, Symbol> copies, List<Symbol> symbols) {
        this.binding = binding;
        this.interpretation = interpretation;
        this.model = interpretation.model();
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
     * @throws SolverException if the term has a quantifier, or is a number or a bit-vector
     */
    public int value(Term term) {
        require(!term.sort().sort.isNumeric(), "the value of a number is read by integerValue or rationalValue");
        require(!term.sort().sort.isWord(), "the value of a bit-vector is read by integerValue");
        return evaluate(term);
    }

    /** The value of a quantifier-free term of sort {@link Sort#INT}, or the unsigned value of a bit-vector. */
    public BigInteger integerValue(Term term) {
        if (term.sort().sort.isWord()) {
            return model.numbers().word(term.sort().sort, evaluate(term));
        }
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
        Map<Symbol, Macro> predicates = interpretation.predicates();
        List<String> lines = new ArrayList<>(new ModelPrinter(model)
                .definitions(
                        symbols.stream()
                                .filter(symbol -> !predicates.containsKey(symbol))
                                .toList(),
                        copies));
        TermPrinter printer = new TermPrinter(new Naming(), true, new Budget());
        for (Symbol symbol : symbols) {
            Macro definition = predicates.get(symbol);
            if (definition != null) {
                lines.add(printer.definition(symbol, definition.adopted(binding.terms())));
            }
        }
        return String.join("\n", lines);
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
        org.coversmt.term.Term written = binding.unwrap(term);
        Subterms.freeSymbols(written).forEach(Binding::requireFree);
        org.coversmt.term.Term live =
                binding.terms().adopt(binding.ask(() -> interpretation.evaluable(binding.session, written)));
        return new Evaluator(model)
                .value(copies.isEmpty() ? live : new Renaming(binding.terms(), copies).rewrite(live));
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new SolverException(complaint);
        }
    }
}
