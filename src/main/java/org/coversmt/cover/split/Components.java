package org.coversmt.cover.split;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.support.collect.UnionFind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;

/**
 * Groups open conjuncts so that the groups have independent covers. Sharing an eliminated symbol ties two conjuncts,
 * with one exception: a constant that is only ever an argument may as well be a new element, on which different
 * functions are unrelated, so it ties only conjuncts that apply the same function to it.
 */
final class Components extends TermWalker {
    private final Job job;
    private final UnionFind groups = new UnionFind();

    /** Each open subterm that is not a constant, with the first conjunct that has it. */
    private final TermIntMap owners = new TermIntMap();

    private final Set<Term> compared = new HashSet<>();
    private final Map<IntTuple, Integer> firstUsers = new HashMap<>();
    private int conjunct;

    private Components(Job job) {
        this.job = job;
    }

    /** The groups. If {@code axiomsToCome}, instances may yet compare any constant of a constrained sort. */
    static Collection<List<Term>> of(Job job, List<Term> conjuncts, boolean axiomsToCome) {
        if (conjuncts.size() == 1) {
            return List.of(conjuncts);
        }
        Components components = new Components(job);
        for (Term formula : conjuncts) {
            components.walk(formula);
            if (formula.isConstant()) {
                components.tie(components.conjunct, formula.symbol(), formula.symbol());
            }
            components.conjunct++;
        }
        components.tieBySymbols(axiomsToCome);
        ListMap<Integer, Term> byGroup = new ListMap<>();
        for (int i = 0; i < conjuncts.size(); i++) {
            byGroup.add(components.groups.find(i), conjuncts.get(i));
        }
        return byGroup.lists();
    }

    @Override
    protected boolean enter(Term term) {
        if (term.isConstant() || !job.isOpen(term)) {
            return false;
        }
        int owner = owners.get(term);
        if (owner != TermIntMap.ABSENT) {
            groups.union(owner, conjunct);
        }
        return owner == TermIntMap.ABSENT;
    }

    @Override
    protected void leave(Term term) {
        job.spend(1);
        owners.put(term, conjunct);
        if (!term.isApplication()
                || !job.workspace().axioms().undefAxioms(term.symbol()).isEmpty()) {
            for (Term arg : term.args()) {
                if (arg.isConstant()) {
                    compared.add(arg);
                }
            }
        }
    }

    private void tieBySymbols(boolean axiomsToCome) {
        for (int index = 0; index < owners.size(); index++) {
            Term term = owners.key(index);
            if (term.isApplication() && job.elimination().eliminates(term.symbol())) {
                tie(owners.value(index), term.symbol(), term.symbol());
            }
            for (Term arg : term.args()) {
                if (arg.isConstant() && job.isOpen(arg)) {
                    boolean constrained = axiomsToCome
                            && !job.workspace()
                                    .axioms()
                                    .elementAxioms(arg.sort())
                                    .isEmpty();
                    boolean onlyArgument =
                            !arg.isBool() && !arg.sort().isWord() && !constrained && !compared.contains(arg);
                    tie(owners.value(index), arg.symbol(), onlyArgument ? term.symbol() : arg.symbol());
                }
            }
        }
    }

    private void tie(int user, Symbol eliminated, Symbol context) {
        Integer first = firstUsers.putIfAbsent(new IntTuple(eliminated.serial(), context.serial()), user);
        if (first != null) {
            groups.union(first, user);
        }
    }
}
