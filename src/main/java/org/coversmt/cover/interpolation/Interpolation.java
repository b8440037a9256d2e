package org.coversmt.cover.interpolation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.simplify.range.Folding;
import org.coversmt.solver.Workspace;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.support.Rejection;
import org.coversmt.term.Recursion;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The interpolants of parts that are inconsistent with each other and a background, whose symbols count as shared: one
 * for each part but the root, which is last. Each is taken between its part with the interpolants of its children,
 * which say all that the parts below can contribute, and the parts and interpolants that are still to be used.
 */
public final class Interpolation {
    /** Takes covers for the strongest and the weakest interpolants. */
    public interface Coverer {
        Term keeping(List<Term> formulas, Collection<Symbol> symbols);
    }

    private static final long TICKS_FOR_A_COVER = 5_000;
    private static final long TICKS_PER_TERM = 200;
    private static final int MOST_SHARES = 8;
    private static final int MOST_TERMS_IN_SMALL_COVER = 30;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Coverer coverer;
    private final List<InterpolationPart> parts;
    private final List<Term> formulas = new ArrayList<>();
    private final List<Term> background;

    // The first and the last part that mention a symbol, where the background comes after all parts.
    private final Map<Symbol, Integer> firstUse = new HashMap<>();
    private final Map<Symbol, Integer> lastUse = new HashMap<>();
    private final List<Term> interpolants = new ArrayList<>();

    public Interpolation(
            Workspace workspace, Coverer coverer, List<InterpolationPart> parts, List<Assertion> background) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.coverer = coverer;
        this.parts = parts;
        this.background = Assertion.formulas(background);
        for (int i = 0; i <= parts.size(); i++) {
            List<Assertion> assertions = i < parts.size() ? parts.get(i).assertions() : background;
            formulas.add(terms.and(Assertion.formulas(assertions)));
            for (Symbol symbol : Recursion.withDependencies(Assertion.symbols(assertions))) {
                firstUse.putIfAbsent(symbol, i);
                lastUse.put(symbol, i);
            }
        }
    }

    public boolean hasStructure() {
        return formulas.stream().anyMatch(Term::hasStructure);
    }

    /** Whether the parts may be consistent where every application is taken for that of a free function. */
    public boolean needsLemmas() {
        return formulas.stream()
                .anyMatch(formula -> formula.hasStructure() || formula.hasProducts() || formula.hasCalls());
    }

    /** It may be asked again, also after it has failed or been stopped. */
    public List<Term> interpolants(Strength strength) {
        interpolants.clear();
        if (strength == Strength.WEAKEST && parts.stream().allMatch(part -> part.firstOfSubtree() == 0)) {
            return weakestOfSequence();
        }
        for (int i = 0; i + 1 < parts.size(); i++) {
            List<Term> inside = inside(i);
            interpolants.add(
                    switch (strength) {
                        case STRONGEST -> coverer.keeping(inside, shared(i, inside));
                        case WEAKEST -> negatedCover(i, outside(i));
                        case ANY -> any(i, inside, outside(i));
                    });
        }
        return interpolants;
    }

    /** Whether each interpolant follows from what is below it, and the root's children refute the root. */
    public boolean isConfirmed(Workspace checking) {
        for (int i = 0; i < parts.size(); i++) {
            List<Term> claim = inside(i);
            claim.addAll(background);
            claim.add(i < interpolants.size() ? terms.not(interpolants.get(i)) : terms.bool(true));
            if (checking.isSatisfiable(claim)) {
                return false;
            }
        }
        return true;
    }

    /** From the end backwards, so that each cover stands for all the parts behind it. */
    private List<Term> weakestOfSequence() {
        Term later = terms.bool(false);
        for (int i = parts.size() - 2; i >= 0; i--) {
            later = negatedCover(i, List.of(formulas.get(i + 1), terms.not(later)));
            interpolants.add(later);
        }
        Collections.reverse(interpolants);
        return interpolants;
    }

    private Term negatedCover(int part, List<Term> outside) {
        Term negation = terms.not(coverer.keeping(outside, shared(part, outside)));
        return negation.isNegation() ? new Folding(workspace).negation(negation.atom()) : negation;
    }

    private Term any(int part, List<Term> inside, List<Term> outside) {
        Term cover = hasStructure() ? null : smallCoverAtOnce(part, inside, outside.size());
        if (cover != null) {
            return cover;
        }
        Sides sides = new Sides(inside, outside, background);
        Elimination own = Elimination.ofAllBut(shared(part, sides.all()), workspace.axioms());
        if (needsLemmas() || !workspace.axioms().general().isEmpty()) {
            sides = sides.withLemmas(workspace, own);
        }
        Term found = AnyInterpolant.between(
                Job.of(workspace.withoutGeneralAxioms(), own), sides.first(), sides.second(), sides.background());
        Opaque.requireKept(own, found);
        return found;
    }

    /** A cover reads only its own side, so along a path of simple steps it is far quicker than a refutation at each. */
    private @Nullable Term smallCoverAtOnce(int part, List<Term> inside, int partsLeft) {
        // The more parts a refutation would have to read, the more a cover may cost.
        int share = Math.min(partsLeft, MOST_SHARES);
        long ticks = share
                * (TICKS_FOR_A_COVER + TICKS_PER_TERM * Subterms.of(inside).size());
        try {
            Term cover = workspace.budget().attempt(ticks, () -> coverer.keeping(inside, shared(part, inside)));
            return cover != null && Subterms.of(cover).size() <= share * MOST_TERMS_IN_SMALL_COVER ? cover : null;
        } catch (Rejection noCover) {
            return null;
        }
    }

    private List<Term> inside(int part) {
        List<Term> known = new ArrayList<>(List.of(formulas.get(part)));
        for (int child = part - 1;
                child >= parts.get(part).firstOfSubtree();
                child = parts.get(child).firstOfSubtree() - 1) {
            known.add(interpolants.get(child));
        }
        Collections.reverse(known);
        return known;
    }

    private List<Term> outside(int part) {
        List<Term> rest = new ArrayList<>(formulas.subList(part + 1, parts.size()));
        for (int done = parts.get(part).firstOfSubtree() - 1;
                done >= 0;
                done = parts.get(done).firstOfSubtree() - 1) {
            rest.add(interpolants.get(done));
        }
        return rest;
    }

    /**
     * The symbols of some formulas that the background has, or that occur both within a part's subtree and outside it.
     */
    private List<Symbol> shared(int part, List<Term> among) {
        int first = parts.get(part).firstOfSubtree();
        Set<Symbol> within = null;
        List<Symbol> shared = new ArrayList<>();
        for (Symbol symbol : Recursion.withDependencies(Subterms.symbols(among))) {
            int earliest = firstUse.getOrDefault(symbol, part);
            int latest = lastUse.getOrDefault(symbol, part);
            boolean inside = earliest >= first && earliest <= part;
            if (earliest < first && latest >= first) {
                within = within == null ? symbolsOfParts(first, part) : within;
                inside = within.contains(symbol);
            }
            if (latest == parts.size() || (inside && (earliest < first || latest > part))) {
                shared.add(symbol);
            }
        }
        return shared;
    }

    private Set<Symbol> symbolsOfParts(int first, int last) {
        List<Assertion> assertions = new ArrayList<>();
        parts.subList(first, last + 1).forEach(part -> assertions.addAll(part.assertions()));
        return Recursion.withDependencies(Assertion.symbols(assertions));
    }
}
