package org.coversmt.evidence;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.solver.Workspace;
import org.coversmt.system.Claim;
import org.coversmt.system.Relation;
import org.coversmt.term.Kind;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * A proof by k-induction: no run of fewer than k steps is bad, and k good states in a row, within an invariant, are followed by a good
 * one.
 */
public final class Lookahead {
    private final Workspace workspace;
    private final TermFactory terms;
    private final SafetyResult.Safe safe;
    private final Relation relation;
    private final Unrolling unrolling;
    private final Term bad;

    public Lookahead(Workspace workspace, SafetyResult.Safe safe) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.safe = safe;
        relation = Relation.of(terms, safe.system());
        unrolling = new Unrolling(workspace, safe.system(), relation);
        bad = safe.system().anyBad(terms);
    }

    /** The counterexamples that must not exist. */
    public List<Claim> refutations() {
        Term invariant = safe.invariant();
        List<Claim> claims = new ArrayList<>(List.of(
                new Claim(
                        "the invariant holds initially",
                        unrolling.at(0, terms.and(safe.system().initial(), terms.not(invariant)))),
                new Claim(
                        "the invariant is kept by each step",
                        terms.and(
                                unrolling.at(0, terms.and(invariant, relation.formula())),
                                terms.not(unrolling.at(1, invariant))))));
        List<Term> good = new ArrayList<>();
        for (int step = 0; step < safe.depth(); step++) {
            good.add(unrolling.at(step, terms.and(invariant, terms.not(bad), relation.formula())));
        }
        good.add(unrolling.at(safe.depth(), terms.and(invariant, bad)));
        claims.add(new Claim(
                "no run of fewer than " + safe.depth() + " steps is bad",
                terms.and(unrolling.at(0, safe.system().initial()), soonBad())));
        claims.add(new Claim("no bad state follows " + safe.depth() + " good ones", terms.and(good)));
        return claims;
    }

    /** Checks the proof, with solvers of its own. */
    public void confirm() {
        for (Claim claim : refutations()) {
            if (workspace.isSatisfiable(List.of(terms.and(safe.system().background()), claim.formula()))) {
                throw new IllegalStateException("self-check failed: it is not so that " + claim.description());
            }
        }
    }

    /** The invariant that one step keeps. It says with a quantifier that no bad state is fewer than k steps ahead. */
    public Term quantifiedInvariant() {
        Map<Term, Term> images = new HashMap<>();
        safe.system().variables().stream()
                .map(terms::constant)
                .forEach(variable -> images.put(unrolling.at(0, variable), variable));
        Term soon = new Substitution(terms, images).rewrite(soonBad());
        Set<Symbol> later = Subterms.symbols(List.of(soon));
        later.removeAll(Subterms.symbols(List.of(bad, relation.formula())));
        safe.system().variables().forEach(later::remove);
        List<Term> bound = later.stream()
                .filter(symbol -> symbol.role() == Symbol.Role.VARIABLE)
                .map(terms::constant)
                .toList();
        return terms.and(
                safe.invariant(),
                bound.isEmpty() ? terms.not(soon) : terms.quantify(Kind.FORALL, bound, terms.not(soon)));
    }

    private Term soonBad() {
        Term soon = unrolling.at(safe.depth() - 1, bad);
        for (int step = safe.depth() - 2; step >= 0; step--) {
            soon = terms.or(unrolling.at(step, bad), terms.and(unrolling.at(step, relation.formula()), soon));
        }
        return soon;
    }
}
