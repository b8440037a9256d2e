package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.cover.projection.Implicant;
import org.coversmt.model.Evaluator;
import org.coversmt.session.Session;
import org.coversmt.session.names.Label;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Spelling;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Junctions;

/** The commands of z3 and cvc5 that work from the reasons for the last model, or exclude it. */
final class ModelCommands {
    private ModelCommands() {}

    static String blockModel(Session session, SExpr call) {
        if (call.size() > 1 && !call.get(1).is(":literals") && !call.get(1).is(":values")) {
            throw call.get(1).expected(":literals or :values");
        }
        TermFactory terms = session.terms();
        Evaluator model = new Evaluator(session.answers().model());
        List<Term> formulas = session.stack().formulas();
        if (call.size() == 1 || call.get(1).is(":literals")) {
            return exclude(session, Implicant.literals(terms, model, formulas));
        }
        List<Term> applications = new ArrayList<>();
        for (Symbol symbol : session.signature().modelSymbols()) {
            if (symbol.arity() == 0) {
                applications.add(terms.constant(symbol));
            }
        }
        return exclude(session, described(terms, model, applications));
    }

    static String blockModelValues(Session session, SExpr call) {
        Evaluator model = new Evaluator(session.answers().model());
        List<Term> listed = new ArrayList<>();
        for (SExpr written : call.get(1).listItems("a list of terms")) {
            listed.add(session.quantifiers().eliminated(new TermReader(session).read(written)));
        }
        return exclude(session, described(session.terms(), model, listed));
    }

    /** Elements of a declared sort have no names, so all that can be said of them is which are equal. */
    private static List<Term> described(TermFactory terms, Evaluator model, List<Term> listed) {
        List<Term> literals = new ArrayList<>();
        Map<List<Object>, Term> names = new HashMap<>();
        ListMap<Sort, Term> different = new ListMap<>();
        for (Term term : listed) {
            Term value = model.valueTerm(terms, term);
            value = value != null ? value : names.putIfAbsent(List.of(term.sort(), model.value(term)), term);
            if (value == null) {
                different.add(term.sort(), term);
            } else {
                literals.add(terms.equal(term, value));
            }
        }
        different.lists().forEach(elements -> literals.add(terms.distinct(elements)));
        return literals;
    }

    private static String exclude(Session session, List<Term> literals) {
        Term exclusion = session.terms().not(session.terms().and(literals));
        boolean isListed = session.options().isOn(Option.PRODUCE_ASSERTIONS);
        session.assertFormula(
                exclusion,
                null,
                Mentions.NONE,
                isListed ? TermPrinter.of(session).print(exclusion) : "");
        return Interpreter.SUCCESS;
    }

    /** Boogie finds the failed assertion and the path to it by these. */
    static String labels(Session session) {
        TermFactory terms = session.terms();
        Evaluator model = new Evaluator(session.answers().model());
        TermIntMap reasons = Implicant.reasons(terms, model, session.stack().formulas());
        Set<String> names = new LinkedHashSet<>(List.of("labels"));
        for (Label label : session.signature().all(Label.class)) {
            // A formula with a quantifier is asserted in another shape, but its plain conjuncts stay.
            Term claim = terms.withSign(terms.adopt(label.formula()), label.positive());
            List<Term> conjuncts = Junctions.conjuncts(terms, claim).stream()
                    .filter(conjunct -> !conjunct.hasQuantifier())
                    .toList();
            if (!conjuncts.isEmpty()
                    && reasons.contains(conjuncts.get(0).atom())
                    && conjuncts.stream().allMatch(model::holds)) {
                names.add(Spelling.symbol(label.name()));
            }
        }
        return TermPrinter.list(new ArrayList<>(names));
    }
}
