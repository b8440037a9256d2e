package org.coversmt.smtlib.command;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.session.Session;
import org.coversmt.session.options.Option;
import org.coversmt.session.query.Eliminations;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.solver.stack.Assertion;
import org.coversmt.solver.stack.Verdict;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.Suggestions;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The commands that answer with interpolants. */
final class InterpolantCommands {
    private final Session session;
    private final Eliminations formulas;

    InterpolantCommands(Session session, Channels channels, Totals totals) {
        this.session = session;
        formulas = new Eliminations(session, CoverCommands.listener(session, channels));
        totals.covers++;
    }

    String getInterpolants(SExpr call) {
        if (!session.mayInterpolate()) {
            session.options().require(Option.PRODUCE_INTERPOLANTS);
        }
        List<Assertion> background = assumptions();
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
        for (Term interpolant :
                formulas.interpolants(parts, background, session.options().interpolantStrength(), true, null)) {
            printed.add(TermPrinter.of(session).print(interpolant));
        }
        return TermPrinter.list(printed);
    }

    /** MathSAT's form takes groups, cvc5's a new name and a conjecture, and z3's two formulas. */
    String getInterpolant(SExpr call) {
        if (call.size() == 2) {
            return ofGroups(call.get(1));
        }
        SExpr first = call.get(1);
        if (!first.isSymbol()
                || Spelling.isCore(first.text())
                || session.signature().hasTermName(first.text())
                || session.losses().causeOfName(first.text()) != null) {
            return between(
                    List.of(read(first, true)),
                    List.of(read(call.get(2), true)),
                    false,
                    "the two formulas are consistent");
        }
        return "(define-fun " + first + " () Bool "
                + between(
                        session.stack().assertions(),
                        List.of(read(call.get(2), false)),
                        true,
                        "the assertions do not imply the conjecture")
                + ")";
    }

    private String ofGroups(SExpr names) {
        Set<String> chosen = new HashSet<>();
        Set<String> known = new HashSet<>(session.notes().groups().values());
        for (SExpr name : names.listItems("a list of interpolation groups")) {
            if (!known.contains(name.symbol("the name of a group"))) {
                throw name.invalid(name + " is not the :interpolation-group of an assertion");
            }
            chosen.add(name.text());
        }
        List<Assertion> inside = new ArrayList<>();
        List<Assertion> outside = assumptions();
        List<Assertion> assertions = session.stack().assertions();
        for (int i = 0; i < assertions.size(); i++) {
            (chosen.contains(session.notes().groups().get(i)) ? inside : outside).add(assertions.get(i));
        }
        return between(inside, outside, true, null);
    }

    /**
     * {@code ifConsistent} says what is wrong if the two sides have a model; it is null if they are known to have none.
     */
    private String between(
            List<Assertion> first, List<Assertion> second, boolean ofAssertions, @Nullable String ifConsistent) {

        List<InterpolationPart> parts = List.of(new InterpolationPart(first, 0), new InterpolationPart(second, 0));
        return TermPrinter.of(session)
                .print(formulas.interpolants(
                                parts, List.of(), session.options().interpolantStrength(), ofAssertions, ifConsistent)
                        .get(0));
    }

    private Assertion read(SExpr written, boolean positive) {
        TermReader reader = new TermReader(session);
        Term formula = session.terms().withSign(reader.formula(written), positive);
        try {
            return formulas.side(formula, reader.identifiers().mentionsSince(0));
        } catch (Rejection rejection) {
            throw rejection.at(written.line(), written.column());
        }
    }

    private List<Assertion> assumptions() {
        List<Assertion> assumed = new ArrayList<>();
        session.answers()
                .verdict(Verdict.Status.UNSAT)
                .assumptions()
                .forEach(assumption -> assumed.add(Assertion.of(assumption)));
        return assumed;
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
}
