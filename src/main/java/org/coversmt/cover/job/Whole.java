package org.coversmt.cover.job;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Junctions;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The formula whose cover is being taken. Every piece of that cover stands in it positively. */
public final class Whole {
    private final Workspace workspace;
    private final Term formula;
    private final Elimination elimination;
    private boolean checked;
    private boolean satisfiable;
    private @Nullable List<Term> keptConjuncts;

    Whole(Workspace workspace, Term formula, Elimination elimination) {
        this.workspace = workspace;
        this.formula = formula;
        this.elimination = elimination;
    }

    /** Decides the formula, once. If it has no model, no piece of its cover matters. */
    public boolean isSatisfiable() {
        if (!checked) {
            satisfiable = workspace.isSatisfiable(List.of(formula));
            checked = true;
        }
        return satisfiable;
    }

    public boolean isDecided() {
        return checked;
    }

    /** What the cover will say anyway, so that a piece need be exact only where these hold. */
    public List<Term> keptConjuncts() {
        if (keptConjuncts == null) {
            List<Term> kept = new ArrayList<>();
            for (Term conjunct : Junctions.conjuncts(workspace.terms(), formula)) {
                if (!elimination.isOpen(conjunct)) {
                    kept.add(conjunct);
                }
            }
            keptConjuncts = kept;
        }
        return keptConjuncts;
    }
}
