package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.jspecify.annotations.Nullable;

/** An open formula as a choice between two by a kept condition. Its cover is the same choice between their covers. */
record Choice(Term condition, Term then, Term otherwise) {
    /**
     * Reads an {@code ite}, an equivalence or exclusive or with a kept side, or a literal with one {@code ite} in it.
     */
    static @Nullable Choice of(Job job, Term formula) {
        Choice ofAtom = job.elimination().isFlatLiteral(formula) ? null : ofAtom(job, formula.atom());
        if (ofAtom == null || !formula.isNegation()) {
            return ofAtom;
        }
        return new Choice(
                ofAtom.condition, job.terms().not(ofAtom.then), job.terms().not(ofAtom.otherwise));
    }

    private static @Nullable Choice ofAtom(Job job, Term atom) {
        TermFactory terms = job.terms();
        if (atom.kind() == Kind.ITE) {
            return job.isOpen(atom.arg(0)) ? null : new Choice(atom.arg(0), atom.arg(1), atom.arg(2));
        }
        if (atom.isApplication() || atom.isEquation()) {
            return ofOnlyIte(job, atom);
        }
        if ((atom.kind() != Kind.XOR && atom.kind() != Kind.EQUAL)
                || (job.isOpen(atom.arg(0)) && job.isOpen(atom.arg(1)))) {
            return null;
        }
        int kept = job.isOpen(atom.arg(0)) ? 1 : 0;
        Term then = terms.withSign(atom.arg(1 - kept), atom.kind() == Kind.EQUAL);
        return new Choice(atom.arg(kept), then, terms.not(then));
    }

    /** Several could have related conditions, and a choice for each would spell out cases that cannot occur. */
    private static @Nullable Choice ofOnlyIte(Job job, Term atom) {
        TermIntMap outside = new TermIntMap();
        outside.add(atom);
        List<Term> branching = new ArrayList<>();
        for (int index = 0; index < outside.size(); index++) {
            for (Term arg : outside.key(index).args()) {
                if (job.isOpen(arg) && (arg.isBool() || arg.kind() == Kind.ITE)) {
                    branching.add(arg);
                } else if (job.isOpen(arg)) {
                    outside.add(arg);
                }
            }
        }
        job.spend(outside.size());
        if (branching.size() != 1
                || branching.get(0).isBool()
                || job.isOpen(branching.get(0).arg(0))) {
            return null;
        }
        Term ite = branching.get(0);
        return new Choice(ite.arg(0), replace(job, atom, ite, ite.arg(1)), replace(job, atom, ite, ite.arg(2)));
    }

    private static Term replace(Job job, Term atom, Term ite, Term branch) {
        return new Substitution(job.terms(), Map.of(ite, branch)).rewrite(atom);
    }
}
