package org.coversmt.cover.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.coversmt.model.Model;
import org.coversmt.simplify.Source;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/** The formula whose cover is being taken. Every piece of that cover stands in it positively. */
public final class Whole implements Source {
    private final Workspace workspace;
    private final Term formula;
    private final Elimination elimination;
    private boolean checked;
    private int pinnedCases;
    private @Nullable Term pinned;
    private boolean satisfiable;
    private @Nullable Model model;
    private @Nullable List<Term> keptConjuncts;

    Whole(Workspace workspace, Term formula, Elimination elimination) {
        this.workspace = workspace;
        this.formula = formula;
        this.elimination = elimination;
    }

    public Term formula() {
        return formula;
    }

    /** Decides the formula, once. If it has no model, no piece of its cover matters. */
    @Override
    public boolean isSatisfiable() {
        if (!checked) {
            if (elimination.needsArithmetic(formula)) {
                model = workspace.modelOf(List.of(formula));
                satisfiable = model != null;
            } else {
                satisfiable = workspace.isSatisfiable(List.of(formula));
            }
            checked = true;
        }
        return satisfiable;
    }

    /**
     * Notes that a case holds only for one value of an integer that a function takes. There may be no end of such
     * cases.
     */
    public void notePinned(Term application) {
        pinnedCases++;
        pinned = application;
    }

    /** A model that deciding the formula has left, if any. With integers, finding another can be as hard again. */
    public @Nullable Model model() {
        return model;
    }

    public int pinnedCases() {
        return pinnedCases;
    }

    /** The error for such an integer. */
    public Rejection noCover() {
        return Rejection.unsupported(
                "there may be no cover: the argument of " + Excerpt.of(Objects.requireNonNull(pinned))
                        + " is an eliminated integer that is neither a key nor defined by equations, and no quantifier-free formula can speak of a whole range of arguments");
    }

    @Override
    public boolean isDecided() {
        return checked;
    }

    @Override
    public boolean isSmallerThan(int size) {
        TermIntMap reached = new TermIntMap();
        reached.add(formula);
        for (int index = 0; index < reached.size() && reached.size() < size; index++) {
            for (int i = 0; i < reached.key(index).arity() && reached.size() < size; i++) {
                reached.add(reached.key(index).arg(i));
            }
        }
        return reached.size() < size;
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
