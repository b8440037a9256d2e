package org.coversmt.term.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.linear.LinearTerms;

/**
 * Puts the values of some constants in their places, also within each other's values. Where values lead round in a cycle, one
 * constant on it stays. If each value comes from a conjunct, the result says what the formula does for some values of the constants.
 */
public final class DefinedConstants {
    private final TermFactory terms;
    private final Budget budget;
    private final Predicate<Term> isOpen;
    private final Map<Term, Term> definitions = new LinkedHashMap<>();
    private final Map<Term, Term> rewritten = new HashMap<>();

    /** {@code isOpen} must hold of the constants that may be replaced, of every term that holds one, and of no other constant. */
    public DefinedConstants(TermFactory terms, Budget budget, Predicate<Term> isOpen) {
        this.terms = terms;
        this.budget = budget;
        this.isOpen = isOpen;
    }

    /** Whether a term is a constant that may be replaced and has no value yet. */
    public boolean lacksValue(Term term) {
        return term.isConstant() && isOpen.test(term) && !definitions.containsKey(term);
    }

    /** Gives a value to a constant that {@link #lacksValue}. All values must be given before anything is rewritten. */
    public void define(Term constant, Term value) {
        definitions.put(constant, value);
    }

    /** Takes the value that a conjunct gives a constant, if it is a literal or an equality that does. */
    public void note(Term conjunct, boolean takesSums) {
        Term atom = conjunct.atom();
        if (lacksValue(atom)) {
            define(atom, terms.bool(atom == conjunct));
        } else if (atom.kind() == Kind.EQUAL && (atom == conjunct || !atom.isEquation())) {
            int side = lacksValue(atom.arg(0)) ? 0 : 1;
            Term value = atom.arg(1 - side);
            if (lacksValue(atom.arg(side))
                    && (takesSums || !LinearTerms.isLinearOperator(value) || !isOpen.test(value))) {
                define(atom.arg(side), terms.withSign(value, atom == conjunct));
            }
        }
    }

    /** The constants that have values. Rewriting drops those that would close a cycle. */
    public Set<Term> defined() {
        return definitions.keySet();
    }

    /** A depth-first rewrite in which a defined constant depends on its value. */
    public Term rewrite(Term root) {
        List<Term> path = new ArrayList<>(List.of(root));
        IntVector positions = new IntVector();
        positions.add(0);
        Set<Term> onPath = new HashSet<>(path);
        while (!path.isEmpty()) {
            budget.spend(1);
            int top = path.size() - 1;
            Term term = path.get(top);
            Term definition = definitions.get(term);
            int position = positions.get(top);
            if (position == (definition == null ? term.arity() : 1)) {
                rewritten.put(term, definition == null ? withRewrittenArguments(term) : resultOf(definition));
                onPath.remove(path.remove(top));
                positions.pop();
                continue;
            }
            Term next = definition == null ? term.arg(position) : definition;
            if (onPath.contains(next)) {
                while (definitions.remove(path.get(path.size() - 1)) == null) {
                    onPath.remove(path.remove(path.size() - 1));
                }
                positions.truncate(path.size());
                positions.set(path.size() - 1, 0);
            } else {
                positions.set(top, position + 1);
                if (isOpen.test(next) && !rewritten.containsKey(next)) {
                    path.add(next);
                    positions.add(0);
                    onPath.add(next);
                }
            }
        }
        return resultOf(root);
    }

    private Term withRewrittenArguments(Term term) {
        Term[] args = new Term[term.arity()];
        for (int i = 0; i < args.length; i++) {
            args[i] = resultOf(term.arg(i));
        }
        return terms.withArguments(term, args);
    }

    private Term resultOf(Term term) {
        return rewritten.getOrDefault(term, term);
    }
}
