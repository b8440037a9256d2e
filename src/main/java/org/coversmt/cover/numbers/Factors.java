package org.coversmt.cover.numbers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.define.Branches;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.job.Opaque;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Recursion;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.SolvedVariables;
import org.jspecify.annotations.Nullable;

/** Takes what is eliminated out of products and recursive calls. Each result is an equivalent, for some values of the eliminated constants. */
public final class Factors {
    private static final long TICKS_FOR_THE_WHOLE = 2_000_000;

    private final Workspace workspace;
    private final TermFactory terms;
    private final Elimination elimination;
    private final List<Term> constants;

    private Factors(Workspace workspace, Elimination elimination, Term formula) {
        this.workspace = workspace;
        this.elimination = elimination;
        terms = workspace.terms();
        constants = elimination.symbolsIn(List.of(formula)).stream()
                .filter(symbol -> symbol.arity() == 0)
                .map(terms::constant)
                .toList();
    }

    /** The formula with kept factors, as far as equations, {@link FactorValues} and {@link SignCases} can make them so. */
    public static Term reduced(Workspace workspace, Elimination elimination, Term formula) {
        if (!formula.hasProducts() && !formula.hasCalls()) {
            return formula;
        }
        // Substitution does not reach the constants in the definition of a recursive function.
        boolean stays = Opaque.firstOpen(elimination, formula) == null
                || Recursion.firstDependingOn(formula, elimination::eliminates) != null;
        return new ChoicesInProducts(workspace, elimination)
                .rewrite(stays ? formula : new Factors(workspace, elimination, formula).of(formula));
    }

    private Term of(Term formula) {
        Job job = Job.of(workspace, Elimination.ofExactly(Subterms.symbols(constants)));
        Term defined = withDefinitions(formula);
        Term byCases = obstacle(defined) == null ? null : Definitions.byCases(job, Junctions.conjuncts(terms, defined));
        Term whole = byCases == null ? defined : withDefinitions(byCases);
        if (obstacle(whole) == null) {
            return whole;
        }
        List<Term> branches = Branches.of(job, defined, this::withDefinitions, this::obstacle);
        return branches == null ? byValuesAndSigns(whole) : smallerOf(branches, whole);
    }

    /** The result for the branches or that for the whole formula. Branches that need values or signs may repeat what the whole needs once. */
    private Term smallerOf(List<Term> branches, Term whole) {
        Term split = ofEach(branches);
        if (split == null) {
            return byValuesAndSigns(whole);
        }
        if (branches.stream().allMatch(branch -> obstacle(branch) == null)) {
            return split;
        }
        Term atOnce = workspace.budget().attempt(TICKS_FOR_THE_WHOLE, () -> byValuesAndSigns(whole));
        return atOnce != null
                        && obstacle(atOnce) == null
                        && Subterms.of(atOnce).size() < Subterms.of(split).size()
                ? atOnce
                : split;
    }

    /** Null as soon as one keeps an obstacle. */
    private @Nullable Term ofEach(List<Term> branches) {
        List<Term> results = new ArrayList<>();
        for (Term branch : branches) {
            Term result = byValuesAndSigns(branch);
            if (obstacle(result) != null) {
                return null;
            }
            results.add(result);
        }
        return terms.or(results);
    }

    private @Nullable Term obstacle(Term formula) {
        return Opaque.firstOpen(elimination, formula);
    }

    private Term withDefinitions(Term formula) {
        Term solved = SolvedVariables.ofExistential(terms, workspace.budget(), constants, formula);
        return obstacle(solved) == null ? solved : withKeptNames(solved);
    }

    /** Where a conjunct equates an open application with a kept term, the other conjuncts speak of that term instead. */
    private Term withKeptNames(Term formula) {
        Map<Term, Term> names = new HashMap<>();
        List<Term> naming = new ArrayList<>();
        List<Term> others = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, formula)) {
            int open = conjunct.isEquation() && elimination.isOpen(conjunct.arg(0)) ? 0 : 1;
            boolean isName = conjunct.isEquation()
                    && conjunct.arg(open).isApplication()
                    && obstacle(conjunct) == null
                    && elimination.isOpen(conjunct.arg(open))
                    && !elimination.isOpen(conjunct.arg(1 - open))
                    && names.putIfAbsent(conjunct.arg(open), conjunct.arg(1 - open)) == null;
            (isName ? naming : others).add(conjunct);
        }
        return names.isEmpty()
                ? formula
                : terms.and(
                        terms.and(naming),
                        new Substitution(terms, names, workspace.budget()).rewrite(terms.and(others)));
    }

    private Term byValuesAndSigns(Term formula) {
        Term result = formula;
        for (Term constant : constants) {
            if (constant.sort().isNumeric()
                    && Opaque.firstOpen(Elimination.ofExactly(List.of(constant.symbol())), result) != null) {
                Term cases = FactorValues.without(workspace, constant, result);
                cases = cases == null && constant.sort() == Sort.REAL
                        ? SignCases.without(workspace, constant, result)
                        : cases;
                result = cases == null ? result : cases;
            }
        }
        return result;
    }
}
