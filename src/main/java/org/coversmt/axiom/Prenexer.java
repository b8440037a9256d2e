package org.coversmt.axiom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Patterns;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.formula.Skolemizer;
import org.coversmt.term.formula.SolvedVariables;
import org.jspecify.annotations.Nullable;

/**
 * Brings the universal quantifiers of an assertion to the top, from the outside in. An existential variable becomes a function
 * of the universal ones that its quantifier mentions. A universal quantifier under other connectives becomes a new predicate
 * of those, with an axiom of its own, so that it is instantiated only where that predicate holds.
 */
final class Prenexer {
    /** A formula that holds for all values of some variables. */
    private record Claim(List<Term> variables, Term formula, List<List<Term>> patterns) {}

    private final TermFactory terms;
    private final Budget budget;
    private final Deque<Claim> pending = new ArrayDeque<>();
    private final List<Term> ground = new ArrayList<>();
    private final List<Axiom> axioms = new ArrayList<>();
    private final Set<Symbol> introduced = new HashSet<>();

    Prenexer(TermFactory terms, Budget budget) {
        this.terms = terms;
        this.budget = budget;
    }

    AssertionParts partsOf(Term formula) {
        pending.add(new Claim(List.of(), formula, List.of()));
        while (!pending.isEmpty()) {
            Claim claim = pending.remove();
            boolean staysWhole =
                    !claim.patterns.isEmpty() || (claim.variables.size() == 1 && !claim.formula.hasQuantifier());
            for (Term conjunct : staysWhole ? List.of(claim.formula) : Junctions.conjuncts(terms, claim.formula)) {
                take(new Claim(claim.variables, conjunct, claim.patterns));
            }
        }
        return new AssertionParts(terms.and(ground), axioms);
    }

    private void take(Claim claim) {
        Term atom = claim.formula.atom();
        boolean closed = claim.variables.isEmpty();
        Term stripped = closed ? Skolemizer.strip(terms, claim.formula) : null;
        Term body = atom.isQuantifier() ? terms.withSign(atom.body(), atom == claim.formula) : null;
        if (stripped != null) {
            ground.add(stripped);
        } else if (!atom.hasQuantifier()) {
            addAxiom(claim);
        } else if (body != null
                && (atom.kind() == Kind.FORALL) == (atom == claim.formula)
                && claim.patterns.isEmpty()) {
            pending.add(universally(claim.variables, atom, body));
        } else if (body != null && closed) {
            pending.add(new Claim(List.of(), body, List.of()));
        } else {
            pending.add(new Claim(claim.variables, new Opening(claim).rewrite(claim.formula), claim.patterns));
        }
    }

    private Claim universally(List<Term> outer, Term quantifier, Term formula) {
        List<Term> variables = new ArrayList<>(outer);
        variables.addAll(quantifier.boundVariables());
        return new Claim(variables, formula, Patterns.of(terms, quantifier.arg(0)));
    }

    private List<Term> occurring(List<Term> variables, Term formula) {
        TermIntMap subterms = Subterms.of(formula);
        budget.spend(subterms.size() + (long) variables.size());
        return variables.stream().filter(subterms::contains).toList();
    }

    private void addAxiom(Claim claim) {
        // An axiom that is written with one variable keeps it, since its instances are all made beforehand anyway.
        Term body = claim.variables.size() == 1 && isElement(claim.variables.get(0))
                ? claim.formula
                : SolvedVariables.ofUniversal(terms, budget, claim.variables, claim.formula);
        List<Term> variables = occurring(claim.variables, body);
        if (variables.isEmpty()
                && (claim.variables.size() > 1
                        || !isElement(claim.variables.get(0))
                        || hasIntroduced(body)
                        || body.hasProducts()
                        || body.hasCalls())) {
            ground.add(body);
        } else if (variables.size() <= 1
                && isElement((variables.isEmpty() ? claim.variables : variables).get(0))
                && !hasIntroduced(body)
                && !body.hasProducts()
                && !body.hasCalls()) {
            addElementAxioms(
                    terms, (variables.isEmpty() ? claim.variables : variables).get(0), body, claim.patterns, axioms);
        } else {
            axioms.add(new Universal(variables, body, claim.patterns));
        }
    }

    static boolean isElement(Term variable) {
        return variable.sort().isUninterpreted() || variable.sort().isListed();
    }

    private boolean hasIntroduced(Term body) {
        return !introduced.isEmpty() && !Collections.disjoint(introduced, Subterms.symbols(List.of(body)));
    }

    /** Undef axioms are picked out of a conjunction because they alone are decided where they are cyclic. */
    static void addElementAxioms(
            TermFactory terms, Term variable, Term body, List<List<Term>> patterns, List<Axiom> axioms) {
        List<Term> rest = new ArrayList<>();
        for (Term conjunct : Junctions.conjuncts(terms, body)) {
            UndefAxiom undef = UndefAxiom.match(variable, conjunct);
            if (undef == null) {
                rest.add(conjunct);
            } else {
                axioms.add(undef);
            }
        }
        if (!rest.isEmpty()) {
            axioms.add(new OneVariableAxiom(variable, terms.and(rest), patterns));
        }
    }

    /** Replaces the outermost quantifiers of a claim. */
    private final class Opening extends Rewriter {
        private final Claim claim;
        private final Map<Term, Integer> polarities = new HashMap<>();

        Opening(Claim claim) {
            super(Prenexer.this.terms);
            this.claim = claim;
            TermIntMap subterms = Subterms.of(claim.formula);
            budget.spend(subterms.size());
            polarities.put(claim.formula, Skolemizer.POSITIVE);
            for (int index = subterms.size() - 1; index >= 0; index--) {
                Term term = subterms.key(index);
                Integer polarity = polarities.get(term);
                for (int i = 0;
                        polarity != null && term.hasQuantifier() && !term.isQuantifier() && i < term.arity();
                        i++) {
                    polarities.merge(
                            term.arg(i), Skolemizer.argumentPolarity(term, i, polarity), (one, other) -> one | other);
                }
            }
        }

        @Override
        protected @Nullable Term replacement(Term term) {
            if (!term.isQuantifier()) {
                return term.hasQuantifier() ? null : term;
            }
            List<Term> outer = occurring(claim.variables, term);
            boolean exists = term.kind() == Kind.EXISTS;
            int polarity = Objects.requireNonNull(polarities.get(term));
            if (polarity == (exists ? Skolemizer.POSITIVE : Skolemizer.NEGATIVE)) {
                return witnessed(term, outer);
            }
            Term everywhere = introduce("forall", outer, Sort.BOOL);
            pending.add(universally(outer, term, terms.implies(everywhere, terms.withSign(term.body(), !exists))));
            if (polarity == (Skolemizer.POSITIVE | Skolemizer.NEGATIVE)) {
                pending.add(new Claim(
                        outer,
                        terms.or(everywhere, terms.withSign(witnessed(term, outer), exists)),
                        outer.isEmpty() ? List.of() : List.of(List.of(everywhere))));
            }
            return terms.withSign(everywhere, !exists);
        }

        private Term witnessed(Term quantifier, List<Term> outer) {
            Map<Term, Term> witnesses = new HashMap<>();
            for (Term variable : quantifier.boundVariables()) {
                witnesses.put(variable, introduce(variable.symbol().name(), outer, variable.sort()));
            }
            return Substitution.withOwnVariables(terms, quantifier.body(), witnesses);
        }

        private Term introduce(String name, List<Term> arguments, Sort range) {
            Symbol symbol = terms.fresh(name, arguments.stream().map(Term::sort).toList(), range);
            introduced.add(symbol);
            return terms.apply(symbol, arguments.toArray(new Term[0]));
        }
    }
}
