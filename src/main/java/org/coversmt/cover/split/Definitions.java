package org.coversmt.cover.split;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.coversmt.term.linear.LinearTerms;
import org.jspecify.annotations.Nullable;

/** Replaces eliminated constants that a conjunct defines. That often unties the conjuncts, and spares case splits. */
public final class Definitions {
    private final Job job;
    private final TermFactory terms;
    private final Map<Term, Term> definitions = new LinkedHashMap<>();
    private final Map<Term, Term> rewritten = new HashMap<>();

    private Definitions(Job job) {
        this.job = job;
        this.terms = job.terms();
    }

    /** The formula after {@link #substitute} has been repeated until it finds nothing. */
    public static Term substituteAll(Job job, Term formula) {
        Term current = formula;
        for (Term next = formula; next != null; next = substitute(job, Junctions.conjuncts(job.terms(), current))) {
            current = next;
        }
        return current;
    }

    /** The conjunction with definitions put in, or null if it has none. A used definition itself becomes true. */
    public static @Nullable Term substitute(Job job, List<Term> conjuncts) {
        Definitions found = new Definitions(job);
        for (Term conjunct : conjuncts) {
            found.note(conjunct);
        }
        if (found.definitions.isEmpty()) {
            return null;
        }
        Term result = found.rewrite(job.terms().and(conjuncts));
        if (job.derivation() != null) {
            for (Term variable : found.definitions.keySet()) {
                job.derivation().definition(variable, found.rewrite(variable));
            }
        }
        return found.definitions.isEmpty() ? null : result;
    }

    private void note(Term conjunct) {
        Term atom = conjunct.atom();
        if (isUndefined(atom)) {
            definitions.put(atom, terms.bool(atom == conjunct));
        } else if (atom.kind() == Kind.EQUAL && (atom == conjunct || !atom.isEquation())) {
            int side = isUndefined(atom.arg(0)) ? 0 : 1;
            // Sums within sums could grow quadratically; numbers have a better order of their own.
            boolean isSum = LinearTerms.isLinearOperator(atom.arg(1 - side)) && job.isOpen(atom.arg(1 - side));
            if (isUndefined(atom.arg(side)) && !isSum) {
                definitions.put(atom.arg(side), terms.withSign(atom.arg(1 - side), atom == conjunct));
            }
        }
    }

    private boolean isUndefined(Term term) {
        return term.isConstant() && job.isOpen(term) && !definitions.containsKey(term);
    }

    /** A depth-first rewrite in which a defined constant depends on its definition. A cycle costs one definition. */
    private Term rewrite(Term root) {
        List<Term> path = new ArrayList<>(List.of(root));
        IntVector positions = new IntVector();
        positions.add(0);
        Set<Term> onPath = new HashSet<>(path);
        while (!path.isEmpty()) {
            job.spend(1);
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
                if (job.isOpen(next) && !rewritten.containsKey(next)) {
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
