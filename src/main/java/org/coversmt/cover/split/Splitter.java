package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.conjunction.ConjunctionCover;
import org.coversmt.cover.conjunction.GuardedLiteral;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.OpenInstantiator;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.OperandWalker;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Takes a formula apart as far as covers allow, and sends each piece to the cheapest stage that can finish it. Kept
 * subformulas pass through whole, the cover distributes over disjunction and over a {@link Choice},
 * and conjuncts that are not tied by an eliminated symbol have independent covers.
 */
public final class Splitter extends OperandWalker {
    private final Job job;
    private final TermFactory terms;

    /** Whether open terms of constrained sorts still lack their instances. */
    private final boolean instantiates;

    private final Map<Term, Term> covers = new HashMap<>();

    /** One of these that has no cover yet is being split. */
    private final TermIntMap entered = new TermIntMap();

    /** The condition of each choice that has been entered and not yet left. */
    private final Map<Term, Term> conditions = new HashMap<>();

    /** Whether to look for definitions by cases. Within another method, that has been done. */
    private final boolean seeksCases;

    /** What putting in definitions has left. It has none by cases. */
    private final TermIntMap substitutions = new TermIntMap();

    private Splitter(Job job, boolean instantiates, boolean seeksCases) {
        this.seeksCases = seeksCases;
        this.job = job;
        this.terms = job.terms();
        this.instantiates = instantiates;
    }

    public static Term cover(Job job, Term formula) {
        return new Splitter(job, !job.workspace().axioms().constrainedSorts().isEmpty(), job.nesting() == 0)
                .run(formula);
    }

    /** The cover of a formula that already has its instances of one-variable axioms. */
    static Term coverOfInstantiated(Job job, Term formula) {
        return new Splitter(job, false, false).run(formula);
    }

    private Term run(Term formula) {
        walk(formula);
        return coverOf(formula);
    }

    private Term coverOf(Term formula) {
        return covers.getOrDefault(formula, formula);
    }

    @Override
    protected @Nullable List<Term> enter(Term formula) {
        if (covers.containsKey(formula) || !job.isOpen(formula)) {
            return null;
        }
        job.spend(1);
        if (!entered.add(formula)) {
            throw new IllegalStateException("splitting leads back to " + Excerpt.of(formula));
        }
        if (formula.kind() == Kind.IMPLIES) {
            return List.of(terms.not(formula.arg(0)), formula.arg(1));
        }
        Choice choice = Choice.of(job, formula);
        if (choice != null) {
            conditions.put(formula, choice.condition());
            return List.of(choice.then(), choice.otherwise());
        }
        Kind kind = Junctions.is(Kind.OR, formula) ? Kind.OR : Kind.AND;
        List<Term> operands = Junctions.operands(terms, kind, formula, job.elimination());
        return kind == Kind.OR ? operands : splitConjunction(formula, operands);
    }

    @Override
    protected void leave(Term formula, List<Term> operands) {
        List<Term> parts = new ArrayList<>(operands.size());
        for (Term operand : operands) {
            parts.add(coverOf(operand));
        }
        Term condition = conditions.remove(formula);
        Term cover;
        if (formula.kind() == Kind.IMPLIES) {
            cover = terms.implies(terms.not(parts.get(0)), parts.get(1));
        } else if (condition != null) {
            cover = Shapes.ite(terms, condition, parts.get(0), parts.get(1));
        } else {
            cover = Junctions.is(Kind.OR, formula)
                    ? Shapes.factoredOr(terms, parts)
                    : Shapes.flat(terms, Kind.AND, parts);
        }
        covers.put(formula, cover);
    }

    private boolean distributes(List<Term> conjuncts) {
        return conjuncts.size() == 1
                && (Junctions.is(Kind.OR, conjuncts.get(0)) || Choice.of(job, conjuncts.get(0)) != null);
    }

    /** Formulas whose covers, conjoined, are the cover of the conjuncts. Those that are finished are kept. */
    private List<Term> splitConjunction(Term formula, List<Term> conjuncts) {
        List<Term> parts = new ArrayList<>();
        List<Term> open = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            (job.isOpen(conjunct) ? open : parts).add(conjunct);
        }
        if (distributes(open)) {
            return conjuncts;
        }
        if (!instantiates && allFlat(open)) {
            parts.add(ofFlat(open));
            return parts;
        }
        Term byCases =
                seeksCases && !substitutions.contains(formula) ? Definitions.byCasesIfEasier(job, conjuncts) : null;
        if (byCases != null) {
            substitutions.add(byCases);
            return List.of(byCases);
        }
        Term substituted = Definitions.substitute(job, open);
        if (substituted != null) {
            substitutions.add(substituted);
            parts.add(substituted);
            return parts;
        }
        List<Term> flat = new ArrayList<>();
        for (List<Term> component : Components.of(job, open, instantiates)) {
            List<Term> instances =
                    instantiates && !distributes(component) ? OpenInstantiator.instancesFor(job, component) : List.of();
            if (!instances.isEmpty()) {
                parts.add(coverOfInstantiated(job, terms.and(terms.and(component), terms.and(instances))));
            } else if (distributes(component)) {
                parts.addAll(component);
            } else if (job.elimination().needsTheory(component)) {
                parts.add(ofTheory(component));
            } else if (allFlat(component)) {
                flat.addAll(component);
            } else {
                parts.add(withCases(component));
            }
        }
        if (!flat.isEmpty()) {
            parts.add(ofFlat(flat));
        }
        return parts;
    }

    /**
     * Deals with tied conjuncts of which some have cases. If all cases are kept conditions on literals, the calculus
     * takes them as constraints. A lone disjunction or choice gets the literals into each branch, which leaves a
     * formula to be split again. The rest is for {@link Cases}.
     */
    private Term withCases(List<Term> conjuncts) {
        List<Term> literals = new ArrayList<>();
        List<Term> branching = new ArrayList<>();
        for (Term conjunct : conjuncts) {
            (job.elimination().isFlatLiteral(conjunct) ? literals : branching).add(conjunct);
        }
        Term byRows = RowElimination.coverOfUniform(job, conjuncts);
        if (byRows != null) {
            return byRows;
        }
        List<GuardedLiteral> guarded = GuardedLiteral.readAll(job, branching);
        if (guarded != null) {
            return ConjunctionCover.of(job, literals, guarded);
        }
        if (!distributes(branching)) {
            return byCases(conjuncts);
        }
        Term shared = terms.and(literals);
        Choice choice = Choice.of(job, branching.get(0));
        if (choice != null) {
            return terms.ite(
                    choice.condition(), terms.and(shared, choice.then()), terms.and(shared, choice.otherwise()));
        }
        List<Term> branches = new ArrayList<>();
        for (Term disjunct : Junctions.operands(terms, Kind.OR, branching.get(0), job.elimination())) {
            branches.add(terms.and(shared, disjunct));
        }
        return terms.or(branches);
    }

    private Term ofFlat(List<Term> literals) {
        Term byRows = RowElimination.coverOfUniform(job, literals);
        return byRows != null ? byRows : ConjunctionCover.of(job, literals, List.of());
    }

    private Term byCases(List<Term> conjuncts) {
        Term byActions = Actions.distributed(job, conjuncts);
        if (byActions != null) {
            return byActions;
        }
        Term formula = terms.and(conjuncts);
        Term byRows = RowElimination.cover(job, formula);
        return job.elimination().requireKept(byRows != null ? byRows : Cases.cover(job, formula));
    }

    private Term ofTheory(List<Term> conjuncts) {
        Term formula = terms.and(conjuncts);
        return job.elimination().needsWords(formula) ? WordCover.of(job, formula) : byCases(conjuncts);
    }

    private boolean allFlat(List<Term> conjuncts) {
        for (Term conjunct : conjuncts) {
            if (!job.elimination().isFlatLiteral(conjunct)) {
                return false;
            }
        }
        return true;
    }
}
