package org.coversmt.system.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.coversmt.term.Renaming;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;

/**
 * What the moves of a process act on.
 *
 * @param variables the state beside the node of control; all are constants
 * @param database what no move changes
 * @param background what holds of that and of every reachable state, without quantifiers
 */
public record Data(Set<Symbol> variables, Set<Symbol> database, List<Term> background) {
    /** The symbols of a formula that a step chooses. */
    public List<Symbol> choicesIn(Term formula) {
        return Subterms.symbols(List.of(formula)).stream()
                .filter(symbol -> symbol.isFree()
                        && symbol.role() != Symbol.Role.OPERATOR
                        && !variables.contains(symbol)
                        && !database.contains(symbol))
                .toList();
    }

    /** That a move is taken, with choices of its own. {@code state} has the symbol for each variable that has been written, and is updated. */
    public Term taken(TermFactory terms, Move move, Map<Symbol, Symbol> state) {
        Map<Symbol, Symbol> images = new HashMap<>(state);
        Stream.concat(choicesIn(move.guard()).stream(), move.writes().values().stream())
                .forEach(choice -> images.put(choice, Renaming.copy(terms, choice, "")));
        move.writes().forEach((variable, next) -> state.put(variable, images.get(next)));
        return new Renaming(terms, images).rewrite(move.guard());
    }
}
