package org.coversmt.system.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.model.Macro;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * An action as updates and a guard. An update gives the next form of a variable at all arguments. Neither an update nor the guard mentions
 * the next form of a variable that has one.
 *
 * @param byNextForm the updates
 */
public record Updates(Map<Symbol, Macro> byNextForm, Term guard) {
    public static Updates of(TermFactory terms, TableSystem system, Action action) {
        Set<Symbol> open = new HashSet<>();
        action.changed().forEach(variable -> open.add(system.next(variable)));
        Map<Symbol, Macro> updates = new LinkedHashMap<>();
        List<Universals> rest = Universals.conjunctsOf(terms, action.formula());
        // An update may read the next form of another variable, once that has been replaced by its own.
        for (int known = -1; known < updates.size(); ) {
            known = updates.size();
            Set<Symbol> unknown = Set.copyOf(open);
            List<Universals> others = new ArrayList<>();
            for (Universals conjunct : rest) {
                if (!takeUpdate(terms, conjunct, unknown, open, updates)) {
                    others.add(conjunct);
                }
            }
            MacroExpansion expansion = new MacroExpansion(terms, updates);
            rest = others.stream()
                    .map(other -> new Universals(other.variables(), expansion.rewrite(other.body())))
                    .toList();
        }
        return new Updates(
                updates,
                terms.and(rest.stream().map(conjunct -> conjunct.formula(terms)).toList()));
    }

    private static boolean takeUpdate(
            TermFactory terms, Universals conjunct, Set<Symbol> unknown, Set<Symbol> open, Map<Symbol, Macro> updates) {
        Term formula = conjunct.body();
        for (Term head : formula.kind() == Kind.EQUAL ? formula.args() : List.of(formula.atom())) {
            Macro macro = head.isApplication() && open.contains(head.symbol())
                    ? MacroExpansion.definedBy(terms, head.symbol(), conjunct.variables(), formula)
                    : null;
            if (macro != null && !Subterms.mentions(List.of(macro.body()), unknown)) {
                updates.put(head.symbol(), macro);
                open.remove(head.symbol());
                return true;
            }
        }
        return false;
    }

    /** That a formula about a state holds after the action, said of the state before it and of the next forms that have no update. */
    public Term after(TermFactory terms, TableSystem system, Action action, Term formula) {
        return new MacroExpansion(terms, byNextForm).rewrite(system.after(terms, action, formula));
    }

    /** Whether an update only repeats the old value. */
    boolean keeps(Symbol variable, Symbol next) {
        Macro update = byNextForm.get(next);
        return update != null
                && update.body().isApplication()
                && update.body().symbol() == variable
                && update.body().args().equals(update.parameters());
    }
}
