package org.coversmt.cover.split;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermWalker;
import org.coversmt.term.formula.Junctions;

/** Finds the eliminated constants that a formula defines. It only guides a choice of method, so it may miss some. */
final class DefinedInCases extends TermWalker {
    private final Job job;

    /** For each formula with parts, the constants of that case which defines fewest. */
    private final Map<Term, Set<Symbol>> defined = new HashMap<>();

    DefinedInCases(Job job) {
        this.job = job;
    }

    /** The constants of that case of a formula which defines fewest. */
    Set<Symbol> inEveryCase(Term formula) {
        walk(formula);
        return definedBy(formula);
    }

    /** The constants that conjuncts of a formula define without any choice. */
    Set<Symbol> atOnce(Term formula) {
        Set<Symbol> constants = new HashSet<>();
        for (Term conjunct : Junctions.conjuncts(job.terms(), formula)) {
            job.spend(1);
            constants.addAll(ofLiteral(conjunct));
        }
        return constants;
    }

    @Override
    protected boolean enter(Term term) {
        return (term.kind() == Kind.AND || term.kind() == Kind.OR || term.kind() == Kind.ITE)
                && job.isOpen(term)
                && !defined.containsKey(term);
    }

    @Override
    protected void leave(Term formula) {
        defined.put(formula, formula.kind() == Kind.AND ? ofConjunction(formula) : ofCases(formula));
    }

    private Set<Symbol> ofConjunction(Term conjunction) {
        Set<Symbol> constants = new HashSet<>();
        for (Term conjunct : conjunction.args()) {
            Set<Symbol> more = definedBy(conjunct);
            job.spend(1 + more.size());
            constants.addAll(more);
        }
        return constants;
    }

    private Set<Symbol> ofCases(Term formula) {
        Set<Symbol> fewest = null;
        for (int i = formula.kind() == Kind.ITE ? 1 : 0; i < formula.arity(); i++) {
            Set<Symbol> own = definedBy(formula.arg(i));
            if (!formula.arg(i).isFalse() && (fewest == null || own.size() < fewest.size())) {
                fewest = own;
            }
        }
        return fewest == null ? Set.of() : fewest;
    }

    private Set<Symbol> definedBy(Term formula) {
        Set<Symbol> known = defined.get(formula);
        return known != null ? known : ofLiteral(formula);
    }

    private Set<Symbol> ofLiteral(Term formula) {
        if (formula.kind() != Kind.EQUAL) {
            return formula.atom().isConstant() && job.isOpen(formula)
                    ? Set.of(formula.atom().symbol())
                    : Set.of();
        }
        for (int side = 0; side < 2; side++) {
            if (defines(formula.arg(side), formula.arg(1 - side))) {
                return Set.of(formula.arg(side).symbol());
            }
        }
        return Set.of();
    }

    private boolean defines(Term constant, Term value) {
        return constant.isConstant()
                && job.isOpen(constant)
                && !Definitions.isOpenSum(job, value)
                && !job.elimination().openSubterms(List.of(value)).contains(constant);
    }
}
