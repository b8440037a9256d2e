package org.coversmt.cover.projection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.axiom.Instantiator;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Term;

/**
 * Instantiates the axioms of constrained sorts on the terms that may denote new elements. The others denote elements
 * of a structure that satisfies the axioms already, so the cover of a formula modulo the axioms is the plain cover of
 * the formula with these instances. Undef axioms are left to the calculus.
 */
public final class OpenInstantiator extends Instantiator {
    private final Job job;
    private final Set<Term> equalToKept = new HashSet<>();

    private final boolean withUndef;

    private OpenInstantiator(Job job, boolean withUndef) {
        super(job.terms(), job.workspace().axioms(), job.workspace().budget());
        this.job = job;
        this.withUndef = withUndef;
    }

    public static List<Term> instancesFor(Job job, List<Term> conjuncts) {
        OpenInstantiator instantiator = new OpenInstantiator(job, false);
        for (Term conjunct : conjuncts) {
            if (conjunct.isEquation() && job.isOpen(conjunct.arg(0)) != job.isOpen(conjunct.arg(1))) {
                instantiator.equalToKept.addAll(conjunct.args());
            }
        }
        List<Term> instances = instantiator.instancesFor(job.terms().and(conjuncts));
        if (job.derivation() != null && !instances.isEmpty()) {
            job.derivation().instances(instances);
        }
        return instances;
    }

    /** The formula with the instances of its undef axioms, for the methods that do not use the calculus. */
    public static Term withUndefInstances(Job job, Term formula) {
        if (job.workspace().axioms().isEmpty()) {
            return formula;
        }
        List<Term> conjuncts = new ArrayList<>(List.of(formula));
        for (Term instance : new OpenInstantiator(job, true).instancesFor(formula)) {
            if (job.isOpen(instance)) {
                conjuncts.add(instance);
            }
        }
        return job.terms().and(conjuncts);
    }

    @Override
    protected boolean needsElementAxioms(Term application) {
        return !withUndef && job.isOpen(application) && !equalToKept.contains(application);
    }

    @Override
    protected boolean needsUndefAxioms() {
        return withUndef;
    }
}
