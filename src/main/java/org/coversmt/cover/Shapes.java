package org.coversmt.cover;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/** Builds connectives in the form in which a person would write them. Each takes time linear in its operands. */
final class Shapes {
    private Shapes() {}

    /** A junction into which operands of the same kind are spliced. */
    static Term flat(TermFactory terms, Kind kind, List<Term> operands) {
        TermIntMap spliced = new TermIntMap();
        for (Term operand : operands) {
            for (Term part : parts(kind, operand)) {
                spliced.add(part);
            }
        }
        return terms.junction(kind, spliced.keys());
    }

    /** A disjunction, with the conjuncts that all disjuncts share pulled out in front. */
    static Term factoredOr(TermFactory terms, List<Term> disjuncts) {
        Term plain = flat(terms, Kind.OR, disjuncts);
        if (plain.kind() != Kind.OR) {
            return plain;
        }
        Set<Term> common = new LinkedHashSet<>(parts(Kind.AND, plain.arg(0)));
        for (int i = 1; i < plain.arity() && !common.isEmpty(); i++) {
            common.retainAll(new HashSet<>(parts(Kind.AND, plain.arg(i))));
        }
        if (common.isEmpty()) {
            return plain;
        }
        List<Term> rests = new ArrayList<>();
        for (Term disjunct : plain.args()) {
            List<Term> rest = new ArrayList<>(parts(Kind.AND, disjunct));
            rest.removeAll(common);
            rests.add(terms.and(rest));
        }
        List<Term> conjuncts = new ArrayList<>(common);
        conjuncts.add(flat(terms, Kind.OR, rests));
        return terms.and(conjuncts);
    }

    static Term ite(TermFactory terms, Term condition, Term then, Term otherwise) {
        if (then.isTrue() || otherwise.isTrue()) {
            return then.isTrue() ? terms.or(condition, otherwise) : terms.implies(condition, then);
        }
        if (then.isFalse() || otherwise.isFalse()) {
            return then.isFalse() ? terms.and(terms.not(condition), otherwise) : terms.and(condition, then);
        }
        return terms.ite(condition, then, otherwise);
    }

    /** A disjunction, as an implication if some operands are negations and some are not. */
    static Term clause(TermFactory terms, List<Term> disjuncts) {
        List<Term> premises = new ArrayList<>();
        List<Term> conclusions = new ArrayList<>();
        for (Term disjunct : disjuncts) {
            (disjunct.isNegation() ? premises : conclusions).add(disjunct.atom());
        }
        Term conclusion = flat(terms, Kind.OR, conclusions);
        return conclusion.isFalse() ? terms.or(disjuncts) : terms.implies(terms.and(premises), conclusion);
    }

    private static List<Term> parts(Kind kind, Term formula) {
        return formula.kind() == kind ? formula.args() : List.of(formula);
    }
}
