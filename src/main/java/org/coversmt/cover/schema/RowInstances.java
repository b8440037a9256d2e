package org.coversmt.cover.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.ElementAxiom;
import org.coversmt.axiom.UndefAxiom;
import org.coversmt.cover.define.Branches;
import org.coversmt.cover.define.Definitions;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Job;
import org.coversmt.cover.structure.StructuredCover;
import org.coversmt.cover.structure.Surroundings;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.TermWalker;
import org.jspecify.annotations.Nullable;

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

    /** Whether a row that the pipeline names later would lack instances that only this class makes. */
    private final boolean needsAllRows;

    private final ListMap<Sort, UndefAxiom> bySource = new ListMap<>();
    private final Map<Symbol, UndefAxiom> byFunction = new HashMap<>();
    private final Set<Symbol> hiddenColumns = new LinkedHashSet<>();

    /** By the target of the references that share it. */
    private final Map<Symbol, Term> spares = new HashMap<>();

    private final Elimination elimination;

    /** Whether the fields or elements of what is eliminated have become variables of their own. */
    private final boolean hasNewParts;

    private final TermIntMap seen = new TermIntMap();
    private final TermIntMap conjuncts = new TermIntMap();

    RowInstances(Workspace whole, Schema schema, Term formula, Elimination given) {
        this.whole = whole;
        this.terms = whole.terms();
        this.schema = schema;
        Set<UndefAxiom> loops = formula.hasStructure() ? schema.loopsAlone() : null;
        needsAllRows = loops == null;
        references = loops == null ? schema.references() : loops;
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
        Job job = Job.of(whole.withoutGeneralAxioms(), elimination);
        Term defined = formula.hasStructure() ? withDefinitions(job, formula) : Definitions.substituteAll(job, formula);
        hasNewParts = formula.hasStructure()
                && !Subterms.symbols(List.of(formula)).containsAll(elimination.symbolsIn(List.of(defined)));
        conjuncts.add(defined);
    }

    /** An eliminated table may be defined only within each action of a step. */
    private Term withDefinitions(Job job, Term formula) {
        Term whole = StructuredCover.withDefinitions(job, formula);
        if (!needsAllRows || firstWithUnnamedRows(whole) == null) {
            return whole;
        }
        // Definitions by cases would scatter an action over several conjuncts.
        List<Term> branches = Branches.of(
                job,
                Definitions.substituteEquations(job, formula),
                branch -> StructuredCover.withDefinitions(job, branch),
                this::firstWithUnnamedRows);
        return branches == null ? whole : terms.or(branches);
    }

    private @Nullable Term firstWithUnnamedRows(Term formula) {
        return elimination.openSubterms(List.of(formula)).keys().stream()
                .filter(term -> axiomOfUnnamedRows(term) != null)
                .findFirst()
                .orElse(null);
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
        List<Axiom> lacking = new ArrayList<>(schema.general());
        lacking.addAll(schema.hidden());
        Term formula = terms.and(conjuncts.keys());
        return new Restated(
                Surroundings.ofAxiomsAndCalls(whole.withAxioms(schema.without(references)), lacking, formula),
                formula,
                elimination,
                hasNewParts || !spares.isEmpty());
    }

    @Override
    protected boolean enter(Term term) {
        return elimination.isOpen(term) && seen.add(term);
    }

    @Override
    protected void leave(Term term) {
        whole.budget().spend(1);
        ElementAxiom missed = needsAllRows ? axiomOfUnnamedRows(term) : null;
        if (missed != null) {
            throw Schema.refusal(
                    whole,
                    missed,
                    "beside a cycle of foreign keys or an eliminated column, it is not followed into "
                            + Excerpt.of(term));
        }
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
     * Those would come too late for their instances. Reading and writing make none that matter. This is an axiom
     * that would be missed so, or null.
     */
    private @Nullable ElementAxiom axiomOfUnnamedRows(Term term) {
        Set<Sort> unnamed = new LinkedHashSet<>();
        for (int i = 0; i < term.arity(); i++) {
            if (term.arg(i).sort().isStructured() && elimination.isOpen(term.arg(i)) && !leavesWhole(term, i)) {
                unnamed.addAll(term.arg(i).sort().closure());
            }
        }
        for (Sort sort : unnamed) {
            List<ElementAxiom> axioms = new ArrayList<>(bySource.get(sort));
            axioms.addAll(schema.checks().elementAxioms(sort));
            if (sort.isUninterpreted() && !axioms.isEmpty()) {
                return axioms.get(0);
            }
        }
        return null;
    }

    /** Whether constructors build a value from terms that are kept or have no parts. */
    private boolean isBuilt(Term value) {
        TermIntMap parts = new TermIntMap();
        parts.add(value);
        for (int index = 0; index < parts.size(); index++) {
            Term part = parts.key(index);
            if (part.has(Symbol.Role.CONSTRUCTOR)) {
                part.args().forEach(parts::add);
            } else if (part.sort().isStructured() && elimination.isOpen(part)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a term makes no terms for the parts of one of its arguments. */
    private boolean leavesWhole(Term term, int position) {
        boolean holds = term.has(Symbol.Role.STORE) || term.has(Symbol.Role.CONSTANT_ARRAY);
        return term.kind() == Kind.ITE
                || term.has(Symbol.Role.CONSTRUCTOR)
                || (position != 1
                        && (term.has(Symbol.Role.STORE)
                                || term.has(Symbol.Role.SELECT)
                                || term.has(Symbol.Role.TESTER)))
                || (term.has(Symbol.Role.SELECTOR) && !term.symbol().isPartial())
                || (term.isApplication() && !holds && isBuilt(term.arg(position)));
    }
}
