package org.coversmt.simplify;

import java.util.List;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;

/**
 * How large a term is. Atoms are counted once for each place in the dag that leads to one, through any negation, and a
 * {@code distinct} of n terms is n - 1 atoms. That is what a person has to read when shared formulas are named.
 */
final class Size {
    /** The atoms that connectives lead to from the root, each once, in order of appearance. */
    final TermIntMap ownAtoms = new TermIntMap();

    int atoms;

    /** Whether there is a connective that is no junction, or an atom that {@link Term#hasCases}. */
    boolean hasChoices;

    private Size() {}

    static Size of(Term root) {
        Size size = new Size();
        TermIntMap connectives = new TermIntMap();
        size.note(root, connectives);
        for (int index = 0; index < connectives.size(); index++) {
            Term connective = connectives.key(index);
            size.hasChoices |= Junctions.kindOf(connective) == null;
            for (int i = 0; i < connective.arity(); i++) {
                size.note(connective.arg(i), connectives);
            }
        }
        size.addConditions(connectives);
        return size;
    }

    private void note(Term formula, TermIntMap connectives) {
        atoms += weight(formula.atom());
        if (formula.atom().arity() > 0 || formula.atom().isApplication()) {
            (formula.atom().isConnective() ? connectives : ownAtoms).add(formula.atom());
        }
    }

    private void addConditions(TermIntMap seen) {
        int first = seen.size();
        for (Term atom : ownAtoms.keys()) {
            if (atom.hasCases()) {
                hasChoices = true;
                seen.add(atom);
            }
        }
        for (int index = first; index < seen.size(); index++) {
            for (Term arg : seen.key(index).args()) {
                atoms += weight(arg.atom());
                if (arg.atom().hasCases()) {
                    seen.add(arg.atom());
                }
            }
        }
    }

    private static int weight(Term term) {
        return !term.isBool() || term.isValue() || term.isConnective()
                ? 0
                : term.kind() == Kind.DISTINCT ? term.arity() - 1 : 1;
    }

    /** The second term, unless it has more atoms than the first. */
    static Term unlessLarger(Term first, Term second) {
        return first == second || of(second).atoms <= of(first).atoms ? second : first;
    }

    /** Whether the first has fewer atoms than the second, or as many and fewer quotients. */
    static boolean isSmaller(Term first, Term second) {
        int order = Integer.compare(of(first).atoms, of(second).atoms);
        return order != 0 ? order < 0 : quotients(first) < quotients(second);
    }

    static int quotients(Term term) {
        int quotients = 0;
        for (Term subterm :
                term.hasNumbers() && term.hasCases() ? Subterms.of(term).keys() : List.<Term>of()) {
            quotients += subterm.isQuotient() ? 1 : 0;
        }
        return quotients;
    }
}
