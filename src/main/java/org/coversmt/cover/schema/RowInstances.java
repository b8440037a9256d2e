package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;

/**
 * Writes into a formula all that the checks and references of a {@link Schema} say of the rows that a witness adds or
 * changes. A row is changed where the formula applies an eliminated column to it; every other row keeps what it had.
 *
 * <p>A reference is not followed, since that need not end. Each gets one variable, the <em>spare</em> row to which it
 * leads from every new row on which the formula is silent. A spare row is new itself, and its references lead to spare rows.
 */
final class RowInstances extends TermWalker {
    private final Workspace whole;
    private final TermFactory terms;
    private final Schema schema;
    private final Set<UndefAxiom> references;
    private final ListMap<Sort, UndefAxiom> bySource = new ListMap<>();
    private final Map<Symbol, UndefAxiom> byFunction = new HashMap<>();
    private final Set<Symbol> hiddenColumns = new LinkedHashSet<>();

    /** By the target of the references that share it. */
    private final Map<Symbol, Term> spares = new HashMap<>();

    private final Elimination elimination;
    private final TermIntMap seen = new TermIntMap();
    private final TermIntMap conjuncts = new TermIntMap();

    RowInstances(Workspace whole, Schema schema, Term formula, Elimination given) {
        this.whole = whole;
        this.terms = whole.terms();
        this.schema = schema;
        references = schema.references();
        for (UndefAxiom reference : references) {
            bySource.add(reference.sort(), reference);
            if (byFunction.putIfAbsent(reference.function(), reference) != null) {
                throw Schema.refusal(whole, reference, "it is the second undef axiom of " + reference.function());
            }
        }
        for (ElementAxiom check : schema.hidden()) {
            check.fixedSymbols().stream().filter(given::eliminates).forEach(hiddenColumns::add);
        }
        Set<Symbol> eliminated = given.symbolsIn(List.of(formula));
        eliminated.addAll(hiddenColumns);
        elimination = Elimination.ofExactly(eliminated);
        conjuncts.add(Definitions.substituteAll(Job.of(whole.withoutGeneralAxioms(), elimination), formula));
    }

    Restated restated() {
        Symbol skolem = schema.checks().skolemConstant();
        if (skolem != null) {
            throw Rejection.invalid("an axiom mentions the existential variable " + skolem
                    + ", which a cover can neither eliminate nor print; declare it as a constant");
        }
        for (int index = 0; index < conjuncts.size(); index++) {
            walk(conjuncts.key(index));
        }
        return new Restated(
                whole.withAxioms(schema.without(references)),
                terms.and(conjuncts.keys()),
                elimination,
                !spares.isEmpty());
    }

    @Override
    protected boolean enter(Term term) {
        return elimination.isOpen(term) && seen.add(term);
    }

    @Override
    protected void leave(Term term) {
        whole.budget().spend(1);
        requireNoUnnamedRows(term);
        if (!term.isApplication()) {
            return;
        }
        schema.checks().elementAxioms(term.sort()).forEach(check -> instantiate(check, term));
        for (UndefAxiom reference : bySource.get(term.sort())) {
            // A row whose reference stays within its table can refer to itself.
            if (reference.source() != reference.target()) {
                conjuncts.add(terms.or(
                        terms.equal(term, terms.constant(reference.source())),
                        terms.not(terms.equal(spare(reference), terms.constant(reference.target())))));
            }
        }
        UndefAxiom own = byFunction.get(term.symbol());
        if (own != null) {
            instantiate(own, term.arg(0));
        }
        if (hiddenColumns.contains(term.symbol())) {
            schema.hidden().stream()
                    .filter(check -> check.sort() == term.arg(0).sort())
                    .forEach(check -> instantiate(check, term.arg(0)));
        }
    }

    private void instantiate(ElementAxiom axiom, Term row) {
        int before = terms.mark();
        conjuncts.add(axiom.instance(terms, row));
        whole.budget().spend(1L + terms.mark() - before);
    }

    private Term spare(UndefAxiom reference) {
        return spares.computeIfAbsent(reference.target(), target -> {
            Term spare = terms.variable("spare", target.range());
            elimination.addVariable(spare.symbol());
            return spare;
        });
    }

    /**
     * Comparing open arrays or records, or applying a function to them, makes terms for their elements, fields and indexes.
     * Those would come too late for their instances. Reading and writing make none that matter.
     */
    private void requireNoUnnamedRows(Term term) {
        Set<Sort> unnamed = new LinkedHashSet<>();
        for (int i = 0; i < term.arity(); i++) {
            boolean passes = term.kind() == Kind.ITE
                    || term.has(Symbol.Role.CONSTRUCTOR)
                    || (i != 1
                            && (term.has(Symbol.Role.STORE)
                                    || term.has(Symbol.Role.SELECT)
                                    || term.has(Symbol.Role.TESTER)))
                    || (term.has(Symbol.Role.SELECTOR) && !term.symbol().isPartial());
            if (!passes && term.arg(i).sort().isStructured() && elimination.isOpen(term.arg(i))) {
                unnamed.addAll(term.arg(i).sort().closure());
            }
        }
        for (Sort sort : unnamed) {
            List<ElementAxiom> axioms = new ArrayList<>(bySource.get(sort));
            axioms.addAll(schema.checks().elementAxioms(sort));
            if (sort.isUninterpreted() && !axioms.isEmpty()) {
                throw Schema.refusal(
                        whole,
                        axioms.get(0),
                        "beside a cycle of foreign keys or an eliminated column, it is not followed into "
                                + Excerpt.of(term));
            }
        }
    }
}
