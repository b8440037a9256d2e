package org.coversmt.simplify.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Shapes;
import org.coversmt.term.word.Polynomials;
import org.jspecify.annotations.Nullable;

/** What a junction says of one word and constants becomes one set of intervals, where that is smaller. */
public final class WordRanges extends Rewriter {
    private final Budget budget;
    private final Polynomials polynomials = new Polynomials();
    private final Map<Term, WordSet> sets = new HashMap<>();

    public WordRanges(TermFactory terms, Budget budget) {
        super(terms);
        this.budget = budget;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return term.hasWords() && term.arity() > 0 ? null : term;
    }

    @Override
    protected Term rebuild(Term written, Term[] args) {
        budget.spend(args.length);
        Term term = super.rebuild(written, args);
        if (term.isWordEquation() || term.isWordOrder()) {
            WordSet set = WordSet.of(terms.words(), polynomials, term);
            return set == null ? term : smallest(term, 1, set);
        }
        Kind kind = term.isNegation() ? null : Junctions.kindOf(term);
        return kind == null ? term : junction(kind, term);
    }

    private @Nullable WordSet setOf(Term formula) {
        WordSet set = sets.get(formula.atom());
        return set != null && formula.isNegation() ? set.complement() : set;
    }

    private Term junction(Kind kind, Term formula) {
        ListMap<Term, Term> byWord = new ListMap<>();
        for (Term operand : Junctions.unsharedOperands(terms, kind, formula)) {
            WordSet set = sets.get(operand.atom());
            byWord.add(set == null ? operand : set.word(), operand);
        }
        List<Term> operands = new ArrayList<>();
        boolean changed = false;
        for (List<Term> group : byWord.lists()) {
            Term whole = terms.junction(kind, group);
            List<WordSet> own =
                    group.stream().map(this::setOf).filter(Objects::nonNull).toList();
            Term best = own.size() < 2 ? whole : smallest(whole, atoms(whole), WordSet.join(own, kind == Kind.AND));
            changed |= best != whole;
            operands.addAll(best == whole ? group : List.of(best));
            if (byWord.lists().size() == 1 && best == whole && own.size() > 1) {
                sets.put(formula, Objects.requireNonNull(setOf(whole)));
            }
        }
        return changed ? Shapes.flat(terms, kind, operands) : formula;
    }

    private Term smallest(Term written, int atoms, WordSet set) {
        budget.spend(set.starts().size());
        Term inside = set.toTerm(terms);
        Term outside = terms.not(set.complement().toTerm(terms));
        Term other = atoms(outside) < atoms(inside) ? outside : inside;
        boolean isPlain = !written.isConnective()
                && written.args().contains(set.word())
                && (written.arg(0).isValue() || written.arg(1).isValue())
                && !other.isValue();
        Term best = isPlain || atoms(other) > atoms ? written : other;
        sets.put(best.atom(), best.isNegation() ? set.complement() : set);
        sets.remove(terms.bool(best.isTrue()));
        return best;
    }

    /** The atoms of a formula as a tree, counted no further than it matters. */
    private static int atoms(Term formula) {
        List<Term> pending = new ArrayList<>(List.of(formula));
        int atoms = 0;
        for (int seen = 0; !pending.isEmpty() && seen < Short.MAX_VALUE; seen++) {
            Term next = pending.remove(pending.size() - 1);
            if (next.isConnective()) {
                pending.addAll(next.args());
            } else {
                atoms += next.isValue() ? 0 : 1;
            }
        }
        return atoms;
    }
}
