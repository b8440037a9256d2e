package org.coversmt.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays from one sort to another, with their operations. */
public final class ArraySort extends Sort {
    private final Sort index;
    private final Sort element;
    private final Symbol select;
    private final Symbol store;
    private final Symbol constant;
    private final Symbol difference;
    private @Nullable Symbol lambda;
    private @Nullable Symbol graph;

    ArraySort(TermFactory terms, Sort index, Sort element) {
        super("(Array " + index + " " + element + ")", Family.ARRAY, Math.max(index.birth, element.birth));
        this.index = index;
        this.element = element;
        select = terms.symbol("select", List.of(this, index), element, Symbol.Role.SELECT);
        store = terms.symbol("store", List.of(this, index, element), this, Symbol.Role.STORE);
        constant = terms.symbol("const", List.of(element), this, Symbol.Role.CONSTANT_ARRAY);
        difference = terms.fresh("difference", List.of(this, this), index);
    }

    public Sort index() {
        return index;
    }

    public Sort element() {
        return element;
    }

    public Symbol select() {
        return select;
    }

    public Symbol store() {
        return store;
    }

    public Symbol constant() {
        return constant;
    }

    /** The solver's own function that gives an index at which two arrays differ, if they do. */
    public Symbol difference() {
        return difference;
    }

    @Override
    public List<Sort> parts() {
        return List.of(index, element);
    }

    /** The array that has some element at each value of a variable, written as {@link Lambdas} describes. */
    Term lambda(TermFactory terms, Term variable, Term body) {
        if (lambda == null || graph == null) {
            lambda = terms.fresh("lambda", List.of(Sort.BOOL), this);
            graph = terms.fresh("maps", List.of(index, element), Sort.BOOL);
        }
        return terms.apply(lambda, terms.quantify(Kind.FORALL, List.of(variable), terms.apply(graph, variable, body)));
    }

    boolean isLambda(Term array) {
        return array.isApplication() && array.symbol() == lambda;
    }
}
