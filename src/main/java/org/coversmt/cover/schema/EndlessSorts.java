package org.coversmt.cover.schema;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.axiom.Universal;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/**
 * The sorts of which axioms may demand elements without end. The rows of such a sort can have every number in a column, so
 * an axiom over them may leave a function no argument at which it is free. Every model has a finite part in the other sorts that
 * is a model too; undef axioms do not prevent that, since they let all rows share one target.
 */
final class EndlessSorts {
    private final Workspace whole;
    private final List<Axiom> axioms;

    /** For each declared sort, those of the variables from which axioms make its terms. */
    private final ListMap<Sort, Sort> sources = new ListMap<>();

    private final Set<Sort> finite = new HashSet<>();

    private EndlessSorts(Workspace whole) {
        this.whole = whole;
        axioms = whole.axioms().all().stream()
                .filter(axiom -> !(axiom instanceof UndefAxiom))
                .toList();
    }

    /** For each symbol of an axiom that ranges over such a sort, the first such axiom. */
    static Map<Symbol, Axiom> owners(Workspace whole) {
        EndlessSorts sorts = new EndlessSorts(whole);
        sorts.axioms.forEach(sorts::noteSources);
        sorts.findFinite();
        Map<Symbol, Axiom> owners = new HashMap<>();
        for (Axiom axiom : sorts.axioms) {
            if (!axiom.sorts().stream().allMatch(sorts::isFinite)) {
                Subterms.symbols(List.of(axiom.universal(whole.terms()).body()))
                        .forEach(symbol -> owners.putIfAbsent(symbol, axiom));
            }
        }
        return owners;
    }

    private void noteSources(Axiom axiom) {
        Universal universal = axiom.universal(whole.terms());
        for (Term variable : universal.variables()) {
            for (Term term : Subterms.depending(List.of(universal.body()), List.of(variable))) {
                whole.budget().spend(1);
                if (term != variable && term.isApplication()) {
                    term.sort().closure().stream()
                            .filter(Sort::isUninterpreted)
                            .forEach(part -> sources.add(part, variable.sort()));
                }
            }
        }
    }

    /** A sort is finite if all its sources are, so no sort on a cycle ever comes to be. */
    private void findFinite() {
        List<Sort> declared = axioms.stream()
                .flatMap(axiom -> axiom.sorts().stream())
                .filter(Sort::isUninterpreted)
                .distinct()
                .toList();
        int known;
        do {
            known = finite.size();
            whole.budget().spend(declared.size());
            for (Sort sort : declared) {
                if (sources.get(sort).stream().allMatch(this::isFinite)) {
                    finite.add(sort);
                }
            }
        } while (finite.size() > known);
    }

    private boolean isFinite(Sort sort) {
        return sort.isListed() || sort.isWord() || finite.contains(sort);
    }
}
