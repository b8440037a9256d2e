package org.coversmt.simplify.range;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.number.LinearForm;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.formula.JunctionRewriter;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** Merges what the operands of a junction say of one linear form, and the congruences of one term. */
public final class Ranges extends JunctionRewriter {
    /** What a formula says, if it speaks of one form alone, and in how many atoms. */
    private record Reading(Range range, int atoms) {}

    private final Budget budget;
    private final LinearTerms linear;
    private final Map<Term, Reading> readings = new HashMap<>();

    private Ranges(Workspace workspace) {
        super(workspace.terms());
        budget = workspace.budget();
        linear = new LinearTerms(terms, budget);
    }

    public static Term merged(Workspace workspace, Term formula) {
        return formula.hasNumbers() ? new Ranges(workspace).rewrite(formula) : formula;
    }

    @Override
    protected List<Term> junction(Kind kind, List<Term> operands) {
        budget.spend(operands.size());
        List<Term> result = ChineseRemainders.merged(terms, kind, operands);
        ListMap<LinearForm, Integer> places = new ListMap<>();
        List<@Nullable Reading> read = new ArrayList<>();
        for (Term operand : result) {
            Reading reading = read(operand);
            if (reading != null) {
                places.add(reading.range.form(), read.size());
            }
            read.add(reading);
        }
        for (LinearForm form : places.keys()) {
            List<Integer> group = places.get(form);
            if (group.size() > 1) {
                merge(kind, form, group, read, result);
            }
        }
        return result;
    }

    private void merge(
            Kind kind, LinearForm form, List<Integer> group, List<@Nullable Reading> read, List<Term> operands) {
        List<ValueSet> sets = new ArrayList<>();
        int atoms = 0;
        for (int place : group) {
            Reading reading = Objects.requireNonNull(read.get(place));
            sets.add(reading.range.values());
            atoms += reading.atoms;
        }
        Range range = new Range(form, ValueSet.combine(kind, sets));
        budget.spend(atoms);
        Term merged = range.toTerm(terms, linear);
        int mergedAtoms = atomsOf(merged);
        boolean listsValues = kind == Kind.OR && merged.kind() == Kind.AND && mergedAtoms == 2;
        if (mergedAtoms < atoms || listsValues) {
            for (int place : group) {
                operands.set(place, terms.bool(kind == Kind.AND));
            }
            operands.set(group.get(0), merged);
            readings.put(merged, new Reading(range, mergedAtoms));
        }
    }

    /** For a disjunction of conjunctions of literals. */
    private int atomsOf(Term formula) {
        int atoms = 0;
        for (Term disjunct : Junctions.disjuncts(terms, formula)) {
            atoms += Junctions.conjuncts(terms, disjunct).size();
        }
        return atoms;
    }

    /** Looks no deeper than a junction of literals and of formulas that have been merged, which is as deep as a range is. */
    private @Nullable Reading read(Term formula) {
        Kind kind = Junctions.kindOf(formula);
        if (kind == null || readings.containsKey(formula)) {
            return readOperand(formula);
        }
        LinearForm form = null;
        List<ValueSet> sets = new ArrayList<>();
        int atoms = 0;
        Term junction = formula.atom();
        for (int i = 0; i < junction.arity(); i++) {
            Reading part = readOperand(junction.arg(i));
            if (part == null || (form != null && !form.equals(part.range.form()))) {
                return null;
            }
            form = part.range.form();
            boolean isPremise = i == 0 && junction.kind() == Kind.IMPLIES;
            sets.add(
                    isPremise == formula.isNegation()
                            ? part.range.values()
                            : part.range.values().complement());
            atoms += part.atoms;
        }
        budget.spend(atoms);
        Range range = new Range(Objects.requireNonNull(form), ValueSet.combine(kind, sets));
        // Sharing could make the count of a tree overflow, and no merged range has more atoms than cuts.
        Reading reading =
                new Reading(range, Math.min(atoms, range.values().cuts().size() + 1));
        readings.put(formula, reading);
        return reading;
    }

    private @Nullable Reading readOperand(Term formula) {
        Reading known = readings.get(formula);
        Range range = known == null ? Range.of(linear, formula) : null;
        if (range != null) {
            known = new Reading(range, 1);
            readings.put(formula, known);
        }
        return known;
    }
}
