package org.coversmt.smtlib.command;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.Covers;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.session.Option;
import org.coversmt.session.Session;
import org.coversmt.smtlib.print.DerivationPrinter;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.solver.Assertion;
import org.coversmt.solver.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The commands that answer with covers. */
final class CoverCommands {
    private final Session session;
    private final @Nullable Derivation derivation;

    CoverCommands(Session session, Channels channels, Totals totals) {
        this.session = session;
        this.derivation = session.options().isOn(Option.EXPLAIN_COVERS)
                ? DerivationPrinter.to(
                        session.signature(),
                        line -> channels.write(session.options().text(Option.DIAGNOSTIC_OUTPUT_CHANNEL), line))
                : null;
        totals.covers++;
    }

    String getCover(SExpr call) {
        SExpr first = call.get(1);
        boolean listsSymbols = first.is(":eliminate") || first.is(":keep");
        if (listsSymbols != (call.size() == 3)) {
            throw Rejection.invalid("expected " + Command.GET_COVER.syntax());
        }
        if (!listsSymbols) {
            return print(session.covers(false, derivation).ofExistential(new TermReader(session).formula(first)));
        }
        Covers covers = session.covers(true, derivation);
        return print(covers.of(session.stack().formulas(), elimination(covers, call)));
    }

    String getProjection(SExpr call) {
        if (!call.get(1).is(":eliminate") && !call.get(1).is(":keep")) {
            throw call.get(1).expected(":eliminate or :keep");
        }
        Covers covers = session.covers(true, derivation);
        return print(session.projection(covers, elimination(covers, call)));
    }

    private Elimination elimination(Covers covers, SExpr call) {
        boolean keeps = call.get(1).is(":keep");
        List<Symbol> symbols = new ArrayList<>();
        for (SExpr name : call.get(2).listItems("a list of symbols")) {
            if (!keeps || !(session.isUndefName(name.text()) || isQualifiedUndef(name))) {
                symbols.add(declared(name));
            }
        }
        return keeps ? covers.keeping(symbols) : covers.eliminating(symbols);
    }

    String getCompletionQe(SExpr call) {
        return print(session.covers(false, derivation).inModelCompletion(new TermReader(session).formula(call.get(1))));
    }

    String getInterpolants(SExpr call) {
        if (!session.mayInterpolate()) {
            session.options().require(Option.PRODUCE_INTERPOLANTS);
        }
        List<Assertion> background = new ArrayList<>();
        session.verdict(Verdict.Status.UNSAT)
                .assumptions()
                .forEach(assumption -> background.add(Assertion.of(assumption)));
        Map<String, Assertion> unused = new LinkedHashMap<>();
        for (Assertion assertion : session.stack().assertions()) {
            if (assertion.name() == null) {
                background.add(assertion);
            } else {
                unused.put(assertion.name(), assertion);
            }
        }
        List<InterpolationPart> parts = readParts(call, unused);
        background.addAll(unused.values());
        List<String> printed = new ArrayList<>();
        for (Term interpolant : session.covers(true, derivation)
                .interpolants(parts, background, session.options().interpolantStrength())) {
            printed.add(print(interpolant));
        }
        return TermPrinter.list(printed);
    }

    /** Reads SMTInterpol's notation: a part is the parent of all that comes before it within the same parentheses. */
    private List<InterpolationPart> readParts(SExpr call, Map<String, Assertion> unused) {
        record Group(Iterator<SExpr> rest, int firstPart) {}

        SExpr root = call.get(call.size() - 1);
        if (isGroup(root)) {
            throw root.expected("the root of the tree: the name of an assertion, or (and NAME ...)");
        }
        List<InterpolationPart> parts = new ArrayList<>();
        Deque<Group> open = new ArrayDeque<>(List.of(new Group(call.items().listIterator(1), 0)));
        while (!open.isEmpty()) {
            Group group = open.element();
            if (!group.rest().hasNext()) {
                open.pop();
                continue;
            }
            SExpr next = group.rest().next();
            if (isGroup(next)) {
                open.push(new Group(next.items().iterator(), parts.size()));
            } else {
                List<Assertion> conjuncts = new ArrayList<>();
                for (SExpr name : next.startsWith("and") ? next.items().subList(1, next.size()) : List.of(next)) {
                    conjuncts.add(take(unused, name));
                }
                parts.add(new InterpolationPart(conjuncts, group.firstPart()));
            }
        }
        return parts;
    }

    private static boolean isGroup(SExpr expression) {
        return expression.size() > 0 && !expression.startsWith("and");
    }

    private Assertion take(Map<String, Assertion> unused, SExpr name) {
        Assertion assertion = unused.remove(name.symbol("the name of an assertion, or (and NAME ...)"));
        if (assertion == null) {
            for (Assertion used : session.stack().assertions()) {
                if (name.text().equals(used.name())) {
                    throw name.invalid(name + " is in two parts");
                }
            }
            throw name.invalid(
                    name + " is not the name of an assertion" + Suggestions.hint(name.text(), unused.keySet()));
        }
        if (!assertion.axioms().isEmpty()) {
            throw name.invalid(name + " is an axiom, and axioms are background: leave it out of the parts");
        }
        return assertion;
    }

    private boolean isQualifiedUndef(SExpr name) {
        return name.size() == 3
                && name.startsWith("as")
                && session.isUndefName(name.get(1).text());
    }

    private Symbol declared(SExpr name) {
        if (session.isUndefName(name.text()) || isQualifiedUndef(name)) {
            throw name.invalid("undef cannot be eliminated, because the axioms mention it");
        }
        Symbol symbol = session.signature().symbol(name.symbol("the name of a declared symbol"));
        if (symbol != null) {
            return symbol;
        }
        if (session.signature().hasTermName(name.text())) {
            throw name.invalid(name + " is defined, not declared; list the declared symbols of its definition");
        }
        throw name.invalid("unknown symbol " + name
                + Suggestions.hint(name.text(), session.signature().termNames()));
    }

    private String print(Term cover) {
        return TermPrinter.of(session).print(cover);
    }
}
