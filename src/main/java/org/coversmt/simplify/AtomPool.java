package org.coversmt.simplify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.number.LinearForm;
import org.coversmt.number.Rational;
import org.coversmt.simplify.range.Folding;
import org.coversmt.simplify.range.Range;
import org.coversmt.solver.Workspace;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Substitution;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearAtom;
import org.coversmt.term.linear.LinearTerms;

/**
 * The atoms in which a formula may be said again: its own, and others that often say the same in fewer. No atom here
 * needs to be right about anything, since a solver proves each use of one.
 */
final class AtomPool {
    private static final int MOST_ATOMS = 160;
    private static final int MOST_VALUES = 8;
    private static final int LARGEST_DIVISOR = 16;

    private final TermFactory terms;
    private final LinearTerms linear;
    private final Folding folding;
    private final List<Term> atoms = new ArrayList<>();

    /** Atoms, and ranges, by which two spellings of one bound are known. */
    private final Set<Object> known = new HashSet<>();

    private int expanded;

    /** The formula has no more atoms than a pool can. */
    AtomPool(Workspace workspace, Term formula) {
        terms = workspace.terms();
        linear = new LinearTerms(terms, workspace.budget());
        folding = new Folding(workspace);
        Size.of(formula).ownAtoms.keys().forEach(this::addAtom);
    }

    List<Term> atoms() {
        return atoms;
    }

    /** Adds the atoms of a formula, while there is room. */
    void add(Term formula) {
        for (Term atom : Size.of(folding.rewrite(formula)).ownAtoms.keys()) {
            if (atoms.size() < MOST_ATOMS) {
                addAtom(atom);
            }
        }
    }

    private void addAtom(Term atom) {
        Range range = Range.of(linear, atom);
        if (range == null ? known.add(atom) : !known.contains(range.complement()) && known.add(range)) {
            atoms.add(atom);
        }
    }

    /** Adds the relatives of each atom, and theirs in turn. */
    void expand() {
        for (; expanded < atoms.size() && atoms.size() < MOST_ATOMS; expanded++) {
            Term atom = atoms.get(expanded);
            addBranches(atom);
            if (LinearAtom.isCongruence(atom)) {
                addCongruences(
                        atom.arg(0).arg(0),
                        atom.arg(0).arg(1).number().abs(),
                        atom.arg(1).number());
            } else if (atom.isEquation() && atom.isComparison()) {
                add(linear.atMostZero(linear.difference(atom), false));
                add(linear.atMostZero(linear.difference(atom).negate(), false));
            } else if (atom.isEquation()
                    && atom.arg(1).isValue()
                    && atom.arg(1).sort().enumerated().size() <= 2 * MOST_VALUES) {
                terms.finiteValues(atom.arg(1).sort()).forEach(value -> add(terms.equal(atom.arg(0), value)));
            } else if (atom.kind() == Kind.DISTINCT && atom.arity() <= MOST_VALUES) {
                for (int i = 0; i < atom.arity(); i++) {
                    Term first = atom.arg(i);
                    atom.args().subList(i + 1, atom.arity()).forEach(second -> add(terms.equal(first, second)));
                }
            }
        }
    }

    private void addBranches(Term atom) {
        List<Term> subterms = atom.hasCases() ? Subterms.of(atom).keys() : List.of();
        for (int i = subterms.size() - 1; i >= 0; i--) {
            Term ite = subterms.get(i);
            if (ite.kind() == Kind.ITE) {
                add(ite.arg(0));
                add(new Substitution(terms, Map.of(ite, ite.arg(1))).rewrite(atom));
                add(new Substitution(terms, Map.of(ite, ite.arg(2))).rewrite(atom));
                return;
            }
        }
    }

    private void addCongruences(Term dividend, Rational modulus, Rational remainder) {
        for (int i = 2; i <= LARGEST_DIVISOR; i++) {
            Rational cofactor = modulus.over(Rational.of(i));
            for (Rational divisor : cofactor.isInteger() ? List.of(Rational.of(i), cofactor) : List.<Rational>of()) {
                addCongruence(dividend, divisor, remainder.mod(divisor));
            }
        }
        for (int i = 0;
                modulus.compareTo(Rational.of(MOST_VALUES)) <= 0
                        && Rational.of(i).compareTo(modulus) < 0;
                i++) {
            addCongruence(dividend, modulus, Rational.of(i));
        }
    }

    private void addCongruence(Term dividend, Rational modulus, Rational remainder) {
        // Modulo 2, the other remainder would only be the negation.
        if (modulus.compareTo(Rational.of(2)) > 0 || known.add(List.of(dividend, modulus))) {
            add(terms.equal(
                    terms.arithmetic().mod(dividend, modulus),
                    terms.arithmetic().numeral(remainder, Sort.INT)));
        }
    }

    /** Adds the congruence that the values share which equations give one form. */
    void addStrides() {
        ListMap<LinearForm, Rational> values = new ListMap<>();
        for (Term atom : atoms) {
            Range range = atom.isEquation() ? Range.of(linear, atom) : null;
            if (range != null
                    && linear.hasIntegerLeaves(range.form())
                    && !range.values().cuts().isEmpty()) {
                values.add(range.form(), range.values().cuts().get(0).value());
            }
        }
        for (LinearForm form : values.keys()) {
            Rational first = values.get(form).get(0);
            Rational stride = values.get(form).stream().map(first::minus).reduce(Rational.ZERO, Rational::gcd);
            if (values.get(form).size() > 2 && !stride.isZero()) {
                add(linear.isIntegral(form.plus(first.negate()).times(stride.inverse())));
            }
        }
    }

    /** The quotients that the atoms depend on; for a {@code mod}, that is its {@code div}. */
    Set<Term> quotients() {
        Set<Term> quotients = new LinkedHashSet<>();
        for (Term term : Subterms.of(atoms).keys()) {
            if (term.isQuotient()) {
                quotients.add(
                        term.kind() == Kind.MOD
                                ? terms.arithmetic()
                                        .div(term.arg(0), term.arg(1).number())
                                : term);
            }
        }
        return quotients;
    }

    /** Adds the bounds within which a quotient has some values, and what the atoms say there. */
    void addInstances(Term quotient, List<Rational> values) {
        Arithmetic arithmetic = terms.arithmetic();
        Rational divisor = quotient.kind() == Kind.DIV ? quotient.arg(1).number() : Rational.ONE;
        List<Term> before = new ArrayList<>(atoms);
        for (Rational value : values) {
            LinearForm remainder =
                    linear.formOf(quotient.arg(0)).plus(value.times(divisor).negate());
            add(linear.atMostZero(remainder.negate(), false));
            add(linear.atMostZero(remainder.plus(divisor.abs().negate()), true));
            Map<Term, Term> images = new HashMap<>(Map.of(quotient, arithmetic.numeral(value, Sort.INT)));
            if (quotient.kind() == Kind.DIV) {
                images.put(arithmetic.mod(quotient.arg(0), divisor), linear.termOf(remainder, Sort.INT));
            }
            Substitution instance = new Substitution(terms, images);
            before.forEach(atom -> add(instance.rewrite(atom)));
        }
    }
}
