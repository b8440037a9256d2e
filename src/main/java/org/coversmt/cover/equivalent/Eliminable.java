package org.coversmt.cover.equivalent;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.check.CoverCheck;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.projection.Projection;
import org.coversmt.cover.split.Cases;
import org.coversmt.model.Evaluator;
import org.coversmt.simplify.Pruning;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;

/**
 * Existential variables and a quantifier-free body that have an equivalent without them. Each variable is a Bool, a value of an enumeration, a word, or a number on which functions depend only through conditions. No such variable can make a function take a new
 * element, so a witness in a larger model has a twin in the same one. That holds whatever the functions are, which is why the
 * operations of arrays and datatypes need no reduction here.
 */
final class Eliminable {
    private final List<Term> variables;
    private final Term body;

    private Eliminable(List<Term> variables, Term body) {
        this.variables = variables;
        this.body = body;
    }

    /** Those of some variables that can be eliminated from a body, which may be none. A word that a function takes is one only with {@code triesWords}. */
    static Eliminable among(List<Term> variables, Term body, boolean triesWords) {
        Set<Term> arguments = body.hasQuantifier() ? Set.of() : numericArguments(body);
        return new Eliminable(
                variables.stream()
                        .filter(variable -> !body.hasQuantifier()
                                && switch (variable.sort().family()) {
                                    case BOOL, ENUMERATION -> true;
                                    case NUMBER -> !arguments.contains(variable);
                                    case WORD -> triesWords || !arguments.contains(variable);
                                    case DECLARED, ARRAY, DATATYPE -> false;
                                })
                        .toList(),
                body);
    }

    List<Term> variables() {
        return variables;
    }

    /** A formula without the variables that is true just where the body is for some values of them. */
    Term equivalent(Workspace workspace, boolean verifies) {
        if (variables.isEmpty()) {
            return body;
        }
        Elimination bound = elimination();
        Job job = Job.of(workspace, body, bound, null, CoverSettings.DEFAULT);
        Term result = Pruning.of(workspace, bound.requireKept(Cases.coverBySetting(job, body)), job.whole());
        if (verifies) {
            new CoverCheck(workspace).ofEquivalent(body, bound, result);
        }
        return result;
    }

    /** Literals that hold in a model of the body, and imply the equivalent. */
    List<Term> caseIn(Workspace workspace, Evaluator model) {
        return Projection.literals(Job.of(workspace, elimination()), model, List.of(body));
    }

    private Elimination elimination() {
        return Elimination.ofExactly(Subterms.symbols(variables));
    }

    /** The terms on which a number or a word that a function takes depends, other than through a condition. */
    private static Set<Term> numericArguments(Term body) {
        Set<Term> under = new HashSet<>();
        TermIntMap subterms = Subterms.of(body);
        for (int index = subterms.size() - 1; index >= 0; index--) {
            Term term = subterms.key(index);
            for (Term arg : term.isApplication() || under.contains(term) ? term.args() : List.<Term>of()) {
                if (arg.sort().isNumeric() || arg.sort().isWord()) {
                    under.add(arg);
                }
            }
        }
        return under;
    }
}
