package org.coversmt.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Arrays that are given by their element at each index, and their removal from formulas. Such an array is a private function of
 * {@code forall x. maps(x, element)}, so substitution treats its variable as it does any bound one. No solver knows what it means: whoever
 * makes one must call {@link #removed} before the term goes further.
 *
 * <p>The methods here recurse only on the nesting of a sort, which is bounded.
 */
public final class Lambdas extends Rewriter {
    private Lambdas(TermFactory terms) {
        super(terms);
    }

    public static Term of(TermFactory terms, Term variable, Term element) {
        return terms.structures().array(variable.sort(), element.sort()).array().lambda(terms, variable, element);
    }

    /** An equal term in which no lambda is read, written to, chosen or compared. A comparison becomes a quantifier. */
    public static Term reduced(TermFactory terms, Term term) {
        return mayHold(term) ? new Lambdas(terms).rewrite(term) : term;
    }

    /** An equal term without any lambda, or null if one stands where it cannot be taken apart. */
    public static @Nullable Term removed(TermFactory terms, Term term) {
        Term reduced = reduced(terms, term);
        for (Term part : mayHold(reduced) ? Subterms.of(reduced).keys() : List.<Term>of()) {
            if (isLambda(part)) {
                return null;
            }
        }
        return reduced;
    }

    public static boolean mayHold(Term term) {
        return term.hasQuantifier() && term.hasStructure();
    }

    public static boolean isLambda(Term term) {
        return term.sort().isArray() && term.sort().array().isLambda(term);
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return mayHold(term) ? null : term;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        if (Arrays.stream(args).noneMatch(Lambdas::isLambda)) {
            return super.rebuild(term, args);
        }
        if (term.has(Symbol.Role.SELECT)) {
            return at(args[0], args[1]);
        }
        if (term.has(Symbol.Role.STORE)) {
            Term index = newIndex(args[0]);
            return of(terms, index, choice(equal(index, args[1]), args[2], at(args[0], index)));
        }
        if (term.has(Symbol.Role.CONSTANT_ARRAY)) {
            return of(terms, newIndex(term), args[0]);
        }
        return switch (term.kind()) {
            case ITE -> choice(args[0], args[1], args[2]);
            case EQUAL -> equal(args[0], args[1]);
            case DISTINCT -> distinct(args);
            default -> super.rebuild(term, args);
        };
    }

    private Term newIndex(Term array) {
        return terms.variable("i", array.sort().array().index());
    }

    /** An element of any array. Stores and constant arrays are looked through, so that they leave no array behind. */
    private Term at(Term array, Term index) {
        List<Term> stores = new ArrayList<>();
        Term base = array;
        for (; base.has(Symbol.Role.STORE); base = base.arg(0)) {
            stores.add(base);
        }
        Term element = isLambda(base)
                ? Substitution.withOwnVariables(
                        terms, base.arg(0).body().arg(1), Map.of(base.arg(0).arg(0), index))
                : base.has(Symbol.Role.CONSTANT_ARRAY)
                        ? base.arg(0)
                        : terms.structures().select(base, index);
        for (int i = stores.size() - 1; i >= 0; i--) {
            element = choice(equal(index, stores.get(i).arg(1)), stores.get(i).arg(2), element);
        }
        return element;
    }

    private Term choice(Term condition, Term then, Term otherwise) {
        if (!isLambda(then) && !isLambda(otherwise)) {
            return terms.ite(condition, then, otherwise);
        }
        Term index = newIndex(then);
        return of(terms, index, choice(condition, at(then, index), at(otherwise, index)));
    }

    private Term equal(Term left, Term right) {
        if (!isLambda(left) && !isLambda(right)) {
            return terms.equal(left, right);
        }
        Term index = newIndex(left);
        return terms.quantify(Kind.FORALL, List.of(index), equal(at(left, index), at(right, index)));
    }

    private Term distinct(Term[] arrays) {
        List<Term> pairs = new ArrayList<>();
        for (int i = 0; i < arrays.length; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(terms.not(equal(arrays[j], arrays[i])));
            }
        }
        return terms.and(pairs);
    }
}
