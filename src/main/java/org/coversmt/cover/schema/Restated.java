package org.coversmt.cover.schema;

import java.util.List;
import org.coversmt.axiom.Axiom;
import org.coversmt.axiom.OneVariableAxiom;
import org.coversmt.axiom.Universal;
import org.coversmt.cover.job.Elimination;
import org.coversmt.cover.job.Opaque;
import org.coversmt.cover.numbers.Factors;
import org.coversmt.cover.structure.Surroundings;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;

/**
 * A cover problem without general axioms, and with none that mentions an eliminated symbol. Modulo all axioms, it has the
 * cover of the problem that it restates.
 *
 * @param workspace with the axioms that are left
 * @param formula with the instances of those that are not
 * @param elimination with the variables of those instances
 * @param hasNewVariables whether there are such, so that a model of the original formula need not satisfy this one
 */
public record Restated(Workspace workspace, Term formula, Elimination elimination, boolean hasNewVariables) {
    /** Restates a problem, or refuses it if an axiom could change its cover in a way that no instances say. */
    public static Restated of(Workspace whole, Term given, Elimination elimination) {
        for (Axiom axiom : whole.axioms().general()) {
            if (axiom instanceof Universal universal
                    && (universal.body().hasProducts() || universal.body().hasCalls())) {
                throw Rejection.unsupported(
                        "no cover is taken under an axiom with a product or a recursive call: " + universal.excerpt());
            }
        }
        Term reduced = Factors.reduced(whole, elimination, given);
        Opaque.requireKept(elimination, reduced);
        Term formula = whole.axioms().general().isEmpty() ? reduced : Lookups.resolved(whole, reduced, elimination);
        Workspace left = whole.withoutGeneralAxioms();
        if (left != whole || formula.hasCalls()) {
            left = Surroundings.ofAxiomsAndCalls(left, whole.axioms().general(), formula);
        }
        Restated plain = new Restated(left, formula, elimination, false);
        if (whole.axioms().general().isEmpty()
                && whole.axioms().constrainedSorts().isEmpty()) {
            return plain;
        }
        Schema schema = new Schema(whole, elimination);
        if (schema.isPlain()) {
            Independence.require(whole, whole.axioms().general(), formula, plain);
            return plain;
        }
        Restated restated = new RowInstances(whole, schema, formula, elimination).restated();
        Independence.require(whole, schema.general(), formula, restated);
        return restated;
    }

    /** Refuses to eliminate a symbol, unless each axiom that mentions it has one variable and applies it to that alone. */
    public static void requireEliminable(Workspace whole, Symbol symbol) {
        if (symbol.role() != Symbol.Role.DECLARED) {
            throw Rejection.invalid(symbol + " cannot be eliminated, because "
                    + (symbol.role() == Symbol.Role.RECURSIVE
                            ? "it is defined, not declared"
                            : "an axiom mentions it"));
        }
        for (Axiom axiom : whole.axioms().fixes(symbol) ? whole.axioms().all() : List.<Axiom>of()) {
            if (axiom.fixedSymbols().contains(symbol)
                    && !(axiom instanceof OneVariableAxiom check && check.appliesOnlyToVariable(symbol))) {
                throw Rejection.invalid(symbol + " cannot be eliminated, because an axiom mentions it"
                        + (symbol.arity() == 1
                                ? ", and a column can be hidden only under axioms that apply it to their one variable, a row: "
                                : ": ")
                        + axiom.universal(whole.terms()).excerpt());
            }
        }
    }
}
