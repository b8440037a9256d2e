package org.coversmt.cover.split;

import java.util.List;
import java.util.function.Supplier;
import org.coversmt.cover.job.Conjuncts;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Covers compose, so this eliminates one constant at a time, the cheapest first, from only the conjuncts that mention
 * it. Functions go last, together. If it is stopped, it goes on with the constant that it was at.
 */
final class LocalElimination implements Supplier<Term> {
    private final Job job;
    private final Term formula;
    private @Nullable Conjuncts conjuncts;
    private @Nullable Symbol current;

    LocalElimination(Job job, Term formula) {
        this.job = job;
        this.formula = formula;
    }

    @Override
    public Term get() {
        if (conjuncts == null) {
            conjuncts = new Conjuncts(job, formula);
            current = conjuncts.takeCheapest();
        }
        for (; current != null; current = conjuncts.takeCheapest()) {
            List<Term> local = conjuncts.mentioning(current);
            job.spend(Subterms.of(local).size());
            conjuncts.replace(
                    local,
                    Splitter.cover(
                            job.eliminatingOnly(List.of(current)), job.terms().and(local)));
        }
        Term rest = conjuncts.formula();
        return Splitter.cover(job.eliminatingOnly(job.elimination().symbolsIn(List.of(rest))), rest);
    }
}
