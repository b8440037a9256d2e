package org.coversmt.axiom;

import java.util.List;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordSort;
import org.jspecify.annotations.Nullable;

/** Whether general axioms have finitely many instances on the terms that formulas and instances can make. Instantiation then decides them. */
public final class Stratification {
    private Stratification() {}

    /** Why a variable has infinitely many values to try, or null if none has. */
    public static @Nullable String obstacle(TermFactory terms, Axioms axioms) {
        String cycle = cycle(terms, axioms);
        if (cycle != null) {
            return "the axioms have the cycle " + cycle;
        }
        for (Axiom axiom : axioms.general()) {
            if (axiom instanceof Universal universal && universal.body().hasCalls()) {
                return "it has a recursive call";
            }
            for (Sort sort : axiom.sorts()) {
                if (isInfinite(sort)) {
                    return "a variable has the infinite sort " + sort;
                }
                if (sort.closure().stream()
                        .anyMatch(part -> part.isWord() && part.width() > WordSort.MOST_BITS_TO_LIST)) {
                    return "a variable has the sort " + sort + ", whose values are too many to try";
                }
            }
        }
        return null;
    }

    private static boolean isInfinite(Sort sort) {
        return sort.closure().stream().anyMatch(part -> part.isNumeric() || part.isRecursive());
    }

    /** A cycle of sorts that instances follow, or null. An edge leads from a sort of a variable to that of each term made of it, and on to the parts of such a term. */
    public static @Nullable String cycle(TermFactory terms, Axioms axioms) {
        SortGraph graph = new SortGraph();
        List<Axiom> all = axioms.unsettled();
        axioms.constrainedSorts().forEach(sort -> all.addAll(axioms.elementAxioms(sort)));
        for (Axiom axiom : all) {
            Universal universal = axiom.universal(terms);
            for (Term variable : universal.variables()) {
                for (Term term : Subterms.depending(List.of(universal.body()), List.of(variable))) {
                    if (term != variable
                            && term.isApplication()
                            && !term.symbol().isStructural()) {
                        addEdges(graph, variable.sort(), term.symbol());
                    }
                }
            }
        }
        return graph.cycle();
    }

    private static void addEdges(SortGraph graph, Sort variable, Symbol function) {
        for (Sort source : variable.closure()) {
            for (Sort target : source.isUninterpreted() ? function.range().closure() : List.<Sort>of()) {
                if (target.isUninterpreted()) {
                    graph.add(source, function, target);
                }
            }
        }
    }
}
