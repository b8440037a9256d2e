package org.coversmt.cover;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.split.Splitter;
import org.coversmt.cover.tidy.Tidy;
import org.coversmt.solver.Assertion;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Skolemizer;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The cover operations. Each is exact, modulo the axioms of the workspace, or throws. They make many terms on the
 * way, so callers mark and release around them.
 */
public final class Covers {
    private final Workspace workspace;
    private final TermFactory terms;
    private final @Nullable Derivation derivation;
    private final boolean verifies;

    /** With {@code verifies}, a separate solver confirms that each cover follows from its formula. */
    public Covers(Workspace workspace, @Nullable Derivation derivation, boolean verifies) {
        this.workspace = workspace;
        this.terms = workspace.terms();
        this.derivation = derivation;
        this.verifies = verifies;
    }

    /** The cover of a closed formula whose quantifiers are all existential in effect. */
    public Term ofExistential(Term formula) {
        Term body = Skolemizer.strip(terms, formula);
        if (body == null) {
            throw Rejection.invalid(
                    "a cover needs every quantifier to be existential: exists in positive position, forall in negative position; get-completion-qe takes any");
        }
        requireNoSkolemInAxioms();
        return tidyCover(body, Elimination.ofVariablesAnd(Set.of()));
    }

    /** The cover of quantifier-free formulas without some symbols. */
    public Term eliminating(List<Term> formulas, Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();
        Set<Symbol> fixed = workspace.axioms().fixedSymbols();
        for (Symbol symbol : symbols) {
            if (symbol.role() != Symbol.Role.DECLARED || fixed.contains(symbol)) {
                throw Rejection.invalid(symbol + " cannot be eliminated, because an axiom mentions it");
            }
        }
        return tidyCover(terms.and(formulas), Elimination.ofVariablesAnd(symbols));
    }

    /** The cover of quantifier-free formulas over some symbols and those that the axioms fix. */
    public Term keeping(List<Term> formulas, Collection<Symbol> symbols) {
        requireNoSkolemInAxioms();
        Set<Symbol> kept = workspace.axioms().fixedSymbols();
        kept.addAll(symbols);
        return tidyCover(terms.and(formulas), Elimination.ofAllBut(kept));
    }

    /** The quantifier-free equivalent of a closed formula in the model completion, innermost quantifiers first. */
    public Term inModelCompletion(Term formula) {
        requireNoSkolemInAxioms();
        Term result = new Rewriter(terms) {
            @Override
            protected @Nullable Term replacement(Term term) {
                return term.hasQuantifier() ? null : term;
            }

            @Override
            protected Term rebuild(Term term, Term[] args) {
                if (!term.isQuantifier()) {
                    return super.rebuild(term, args);
                }
                boolean existential = term.kind() == Kind.EXISTS;
                Elimination bound = Elimination.ofExactly(Subterms.symbols(term.boundVariables()));
                return terms.withSign(
                        tidyCover(terms.withSign(args[args.length - 1], existential), bound), existential);
            }
        }.rewrite(formula);
        return Tidy.of(workspace, result);
    }

    /**
     * The strongest interpolants of parts that are inconsistent with each other and a background, whose symbols count
     * as shared: one for each part but the root, which is last. Each is taken from those of its children, which say
     * all that the parts below can contribute.
     */
    public List<Term> interpolants(List<InterpolationPart> parts, List<Assertion> background) {
        Map<Symbol, Integer> firstUse = new HashMap<>();
        Map<Symbol, Integer> lastUse = new HashMap<>();
        for (int i = 0; i <= parts.size(); i++) {
            List<Assertion> assertions = i < parts.size() ? parts.get(i).assertions() : background;
            Set<Symbol> symbols = Subterms.symbols(Assertion.formulas(assertions));
            assertions.forEach(assertion -> symbols.addAll(assertion.writtenSymbols()));
            for (Symbol symbol : symbols) {
                firstUse.putIfAbsent(symbol, i);
                lastUse.put(symbol, i);
            }
        }

        List<Term> interpolants = new ArrayList<>();
        for (int i = 0; i + 1 < parts.size(); i++) {
            int first = parts.get(i).firstOfSubtree();
            List<Term> known = new ArrayList<>();
            known.add(terms.and(Assertion.formulas(parts.get(i).assertions())));
            for (int child = i - 1; child >= first; child = parts.get(child).firstOfSubtree() - 1) {
                known.add(interpolants.get(child));
            }
            Collections.reverse(known);
            List<Symbol> shared = new ArrayList<>();
            for (Symbol symbol : Subterms.symbols(known)) {
                if (firstUse.getOrDefault(symbol, i) < first || lastUse.getOrDefault(symbol, i) > i) {
                    shared.add(symbol);
                }
            }
            interpolants.add(keeping(known, shared));
        }
        return interpolants;
    }

    /** The cover of a quantifier-free formula, not made small: for callers who take it apart again. */
    public Term untidyCover(Term formula, Elimination elimination) {
        return Splitter.cover(new Job(workspace, elimination, derivation), formula);
    }

    private Term tidyCover(Term formula, Elimination elimination) {
        Term cover = Tidy.of(workspace, untidyCover(formula, elimination));
        if (derivation != null) {
            derivation.result(cover);
        }
        if (verifies && !workspace.withoutLimits().implies(formula, cover)) {
            throw new IllegalStateException("self-check failed: the formula does not imply its cover");
        }
        return cover;
    }

    /** An equivalent formula without what is redundant in it. */
    public Term tidy(Term formula) {
        return Tidy.of(workspace, formula);
    }

    private void requireNoSkolemInAxioms() {
        Symbol skolem = workspace.axioms().skolemConstant();
        if (skolem != null) {
            throw Rejection.invalid("an axiom mentions the existential variable " + skolem
                    + ", which a cover can neither eliminate nor print; declare it as a constant");
        }
    }
}
