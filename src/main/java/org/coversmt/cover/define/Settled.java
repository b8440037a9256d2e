package org.coversmt.cover.define;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.jspecify.annotations.Nullable;

/**
 * The eliminated constants that have been dealt with, by a definition or as free choices, and the terms that hold no
 * others. A settled term stays settled.
 */
final class Settled extends TermWalker {
    private final Job job;
    private final TermIntMap settled = new TermIntMap();

    /** For a term that was found not to be settled, a constant that was in the way. */
    private final Map<Term, Term> blockers = new HashMap<>();

    Settled(Job job) {
        this.job = job;
    }

    void add(Term constant) {
        settled.add(constant);
    }

    boolean holds(Term term) {
        walk(term);
        return blocker(term) == null;
    }

    /** The subterms that are not settled, arguments first. */
    List<Term> pendingIn(Term root) {
        TermIntMap found = new TermIntMap();
        new TermWalker() {
            @Override
            protected boolean enter(Term term) {
                return !found.contains(term) && !holds(term);
            }

            @Override
            protected void leave(Term term) {
                job.spend(1);
                found.add(term);
            }
        }.walk(root);
        return found.keys();
    }

    /** The constants of a term that are not settled. */
    List<Term> constantsPendingIn(Term root) {
        List<Term> constants = new ArrayList<>();
        for (Term term : pendingIn(root)) {
            if (term.isConstant()) {
                constants.add(term);
            }
        }
        return constants;
    }

    private @Nullable Term blocker(Term walked) {
        if (!job.isOpen(walked) || settled.contains(walked)) {
            return null;
        }
        return walked.isConstant() ? walked : blockers.get(walked);
    }

    @Override
    protected boolean enter(Term term) {
        if (term.isConstant() || !job.isOpen(term) || settled.contains(term)) {
            return false;
        }
        Term known = blockers.get(term);
        return known == null || settled.contains(known);
    }

    @Override
    protected void leave(Term term) {
        job.spend(1 + term.arity());
        // The youngest constant is likely to be settled last, which spares walks.
        Term youngest = null;
        for (int i = 0; i < term.arity(); i++) {
            Term blocker = blocker(term.arg(i));
            youngest = youngest == null || (blocker != null && blocker.id() > youngest.id()) ? blocker : youngest;
        }
        if (youngest == null) {
            settled.add(term);
        } else {
            blockers.put(term, youngest);
        }
    }
}
