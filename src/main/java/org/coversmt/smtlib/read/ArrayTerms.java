package org.coversmt.smtlib.read;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Lambdas;
import org.coversmt.term.Sort;
import org.coversmt.term.Structures;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;

/** Checks and builds {@code select}, {@code store} and constant arrays. Errors have no place yet. */
public final class ArrayTerms {
    public static final Set<String> NAMES = Set.of("select", "store");

    private ArrayTerms() {}

    /** Applies one of {@link #NAMES}, and may change the array. */
    public static Term apply(TermFactory terms, String name, Term[] args) {
        if (args.length == 0 || !args[0].sort().isArray()) {
            throw Rejection.invalid("argument 1 of " + name + " must be an array"
                    + (args.length == 0 ? "" : ", but has sort " + args[0].sort()));
        }
        return applied(
                terms,
                name.equals("select")
                        ? args[0].sort().array().select()
                        : args[0].sort().array().store(),
                args);
    }

    public static Term constant(TermFactory terms, Sort sort, Term... args) {
        if (!sort.isArray()) {
            throw Rejection.invalid("a constant array must have an array sort, not " + sort);
        }
        return applied(terms, sort.array().constant(), args);
    }

    /** cvc5's {@code (eqrange A B LOW HIGH)}: the arrays agree from one index to another, both included. Bit-vectors count as unsigned. */
    static Term equalInRange(TermFactory terms, Term[] args) {
        Sort sort = args.length > 0 && args[0].sort().isArray()
                ? args[0].sort().array().index()
                : null;
        if (sort == null || !(sort.isNumeric() || sort.isWord())) {
            throw Rejection.invalid("argument 1 of eqrange must be an array whose indexes are numbers or bit-vectors");
        }
        CoreTheory.checkArguments(terms, "eqrange", List.of(args[0].sort(), args[0].sort(), sort, sort), args);
        Term index = terms.variable("i", sort);
        Structures structures = terms.structures();
        return terms.quantify(
                Kind.FORALL,
                List.of(index),
                terms.or(List.of(
                        less(terms, index, args[2]),
                        less(terms, args[3], index),
                        terms.equal(structures.select(args[0], index), structures.select(args[1], index)))));
    }

    private static Term less(TermFactory terms, Term left, Term right) {
        return left.sort().isWord()
                ? new WordTerms(terms).apply("bvult", new Term[] {left, right})
                : terms.arithmetic().less(left, right);
    }

    static Term withoutLambdas(TermFactory terms, Term term) {
        Term plain = Lambdas.removed(terms, term);
        if (plain == null) {
            throw Rejection.unsupported(
                    "a lambda is supported only where it is read, written to, chosen by ite or compared");
        }
        return plain;
    }

    private static Term applied(TermFactory terms, Symbol operation, Term[] args) {
        CoreTheory.checkArguments(terms, operation.name(), operation.domain(), args);
        return terms.apply(operation, args);
    }

    /** An existential variable that a conjunct equates with a lambda is that lambda. Taken apart, the equation would be a universal formula. */
    static Term withoutDefinedArrays(TermFactory terms, List<Term> variables, Term body) {
        Term result = body;
        for (Term variable : Lambdas.mayHold(body) ? variables : List.<Term>of()) {
            for (Term conjunct : variable.sort().isArray() ? Junctions.conjuncts(terms, result) : List.<Term>of()) {
                int side = conjunct.kind() == Kind.EQUAL ? conjunct.args().indexOf(variable) : -1;
                if (side >= 0
                        && Lambdas.isLambda(conjunct.arg(1 - side))
                        && !Subterms.of(conjunct.arg(1 - side)).contains(variable)) {
                    Term without = new Substitution(
                                    terms, Map.of(conjunct, terms.bool(true), variable, conjunct.arg(1 - side)))
                            .rewrite(result);
                    result = Lambdas.removed(terms, without) == null ? result : without;
                    break;
                }
            }
        }
        return result;
    }
}
