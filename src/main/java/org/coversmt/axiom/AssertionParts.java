package org.coversmt.axiom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.coversmt.support.Rejection;
import org.coversmt.term.Junctions;
import org.coversmt.term.Kind;
import org.coversmt.term.Skolemizer;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/** What an asserted formula comes to: axioms, and a quantifier-free rest whose free variables are existential. */
public record AssertionParts(Term ground, List<Axiom> axioms) {
    /** Takes a closed formula apart, or refuses a quantifier that is neither existential nor a one-variable axiom. */
    public static AssertionParts of(TermFactory terms, Term formula) {
        if (!formula.hasQuantifier()) {
            return new AssertionParts(formula, List.of());
        }
        List<Term> ground = new ArrayList<>();
        List<Axiom> axioms = new ArrayList<>();
        Deque<Term> pending = new ArrayDeque<>(Junctions.conjuncts(terms, formula));
        while (!pending.isEmpty()) {
            Term conjunct = pending.remove();
            Term quantifier = conjunct.atom();
            if (!quantifier.isQuantifier()) {
                ground.add(withoutExistentials(terms, conjunct));
                continue;
            }
            Term body = terms.withSign(quantifier.body(), !conjunct.isNegation());
            if ((quantifier.kind() == Kind.EXISTS) != conjunct.isNegation()) {
                pending.addAll(Junctions.conjuncts(terms, body));
            } else {
                addAxioms(terms, quantifier.boundVariables(), body, axioms);
            }
        }
        return new AssertionParts(terms.and(ground), axioms);
    }

    private static Term withoutExistentials(TermFactory terms, Term formula) {
        Term stripped = Skolemizer.strip(terms, formula);
        if (stripped == null) {
            throw Rejection.unsupported(
                    "a universal quantifier is supported only as a conjunct of an assertion, not under other connectives");
        }
        return stripped;
    }

    private static void addAxioms(TermFactory terms, List<Term> variables, Term body, List<Axiom> axioms) {
        if (variables.size() > 1) {
            throw Rejection.unsupported("an axiom may have only one variable, and this one has " + variables.size());
        }
        if (body.hasQuantifier()) {
            throw Rejection.unsupported(
                    "an axiom may have only one variable, and this one has another quantifier in its body");
        }
        if (variables.get(0).sort().isNumeric()) {
            throw Rejection.unsupported(
                    "a universal quantifier over numbers is supported only if no function is applied to them");
        }
        // Undef axioms are picked out of a conjunction because they alone may be cyclic.
        Term variable = variables.get(0);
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
            axioms.add(new OneVariableAxiom(variable, terms.and(rest)));
        }
    }
}
