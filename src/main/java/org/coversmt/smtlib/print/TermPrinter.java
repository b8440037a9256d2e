package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.coversmt.model.Macro;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.support.Rejection;
import org.coversmt.support.collect.IntVector;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordOperator;
import org.coversmt.term.formula.Chains;

/** Writes a term as one line of SMT-LIB. Shared subterms are bound by {@code let} where that makes it shorter. */
public final class TermPrinter {
    /** Longer than any answer that a client could use, and well below what a string can hold. */
    private static final long LONGEST_TEXT = 1L << 30;

    private final Naming naming;
    private final boolean usesLet;
    private final Budget budget;

    public TermPrinter(Naming naming, boolean usesLet, Budget budget) {
        this.naming = naming;
        this.usesLet = usesLet;
        this.budget = budget;
    }

    public static TermPrinter of(Session session) {
        return new TermPrinter(
                Naming.of(session),
                session.options().isOn(Option.PRINT_LET),
                session.workspace().budget());
    }

    public static String list(List<String> items) {
        return "(" + String.join(" ", items) + ")";
    }

    /** An invariant. Clauses with quantifiers are read one by one, so they share nothing. */
    public String invariant(Term invariant) {
        if (invariant.kind() != Kind.AND || !invariant.hasQuantifier()) {
            return print(invariant);
        }
        StringJoiner clauses = new StringJoiner(" ", "(and ", ")");
        for (Term clause : invariant.args()) {
            clauses.add(print(clause));
        }
        return clauses.toString();
    }

    public String print(Term root) {
        TermIntMap subterms = Subterms.of(root);
        String[] heads = new String[subterms.size()];
        for (int index = 0; index < heads.length; index++) {
            budget.poll();
            heads[index] = head(subterms.key(index));
            requireBuiltIn(subterms.key(index), heads[index]);
        }
        LetPlan plan = new LetPlan(subterms, heads, usesLet, naming);
        if (plan.length() > LONGEST_TEXT) {
            throw Rejection.invalid("the answer is too long to print"
                    + (usesLet ? "" : " as a tree; (set-option :print-let true) shares its subterms"));
        }
        StringBuilder out = new StringBuilder();
        for (IntVector group : plan.groups()) {
            out.append("(let (");
            for (int i = 0; i < group.size(); i++) {
                out.append(i == 0 ? "(" : " (").append(plan.name(group.get(i))).append(' ');
                write(group.get(i), subterms, heads, plan, out);
                out.append(')');
            }
            out.append(") ");
        }
        write(subterms.size() - 1, subterms, heads, plan, out);
        return out.append(")".repeat(plan.groups().size())).toString();
    }

    /** Writes out one subterm, with names for the bound subterms within it. */
    private void write(int root, TermIntMap subterms, String[] heads, LetPlan plan, StringBuilder out) {
        // Pairs of a subterm and the position of its next argument.
        IntVector open = new IntVector();
        int next = root;
        while (true) {
            Term term = subterms.key(next);
            String name = next == root ? null : plan.name(next);
            if (name != null || term.arity() == 0) {
                out.append(name != null ? name : heads[next]);
            } else {
                budget.spend(1);
                out.append('(').append(heads[next]);
                open.add(next);
                open.add(term.isQuantifier() ? term.arity() - 1 : 0);
            }
            while (!open.isEmpty() && open.last() == Chains.arity(subterms.key(open.get(open.size() - 2)))) {
                out.append(')');
                open.truncate(open.size() - 2);
            }
            if (open.isEmpty()) {
                return;
            }
            int position = open.pop();
            next = subterms.indexOf(Chains.arg(subterms.key(open.last()), position));
            open.add(position + 1);
            out.append(' ');
        }
    }

    /** A name of the script's own would capture an operator of arithmetic. */
    private void requireBuiltIn(Term term, String head) {
        if ((term.isApplication()
                        ? term.has(Symbol.Role.OPERATOR)
                                || term.has(Symbol.Role.PRODUCT)
                                || term.has(Symbol.Role.SELECT)
                                || term.has(Symbol.Role.STORE)
                        : term.kind() == Kind.WORD || (term.kind().isArithmetic() && !term.isNumeral()))
                && naming.isTaken(head)
                && naming.captures(head, term.args().toArray(new Term[0]))) {
            throw Naming.captured(head);
        }
    }

    private String head(Term term) {
        return switch (term.kind()) {
            case APPLY -> term.isNonlinear() ? term.symbol().name() : naming.symbol(term.symbol());
            case NUMERAL -> naming.numeral(term.number(), term.sort());
            case BITS, WORD -> WordOperator.head(term);
            case EXISTS, FORALL -> term.kind().spelling() + " " + binders(term.boundVariables());
            default -> Chains.kind(term).spelling();
        };
    }

    public String definition(Symbol function, Macro macro) {
        return "(define-fun " + naming.declared(function) + " " + binders(macro.parameters()) + " "
                + naming.sort(function.range()) + " " + print(macro.body()) + ")";
    }

    private String binders(List<Term> variables) {
        List<String> binders = new ArrayList<>();
        for (Term variable : variables) {
            binders.add("(" + naming.symbol(variable.symbol()) + " " + naming.sort(variable.sort()) + ")");
        }
        return list(binders);
    }
}
