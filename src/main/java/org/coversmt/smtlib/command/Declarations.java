package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.session.names.SortFamily;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.SortReader;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;

/** The commands that declare and define sorts and functions. */
final class Declarations {
    private static final int MOST_SORT_PARAMETERS = 1000;

    private Declarations() {}

    static String declareSort(Session session, SExpr call) {
        String name = Identifiers.newName(call.get(1));
        long arity = call.size() == 2 ? 0 : call.get(2).numeral("the number of parameters");
        if (arity > MOST_SORT_PARAMETERS) {
            throw call.get(2).invalid("a sort may have at most " + MOST_SORT_PARAMETERS + " parameters");
        }
        if (arity == 0) {
            session.declareSort(name);
        } else {
            session.declare(new SortFamily(name, (int) arity, null, 0));
        }
        return Interpreter.SUCCESS;
    }

    static String defineSort(Session session, SExpr call) {
        Set<String> parameters = new LinkedHashSet<>();
        for (SExpr parameter : call.get(2).listItems("a list of parameters")) {
            if (!parameters.add(Identifiers.newName(parameter))) {
                throw parameter.invalid(parameter + " is bound twice");
            }
        }
        session.declare(new SortReader(session)
                .abbreviation(Identifiers.newName(call.get(1)), new ArrayList<>(parameters), call.get(3)));
        return Interpreter.SUCCESS;
    }

    /** Both {@code declare-fun} and {@code declare-const}, which has no list of argument sorts. */
    static String declareFunction(Session session, SExpr call) {
        String name = Identifiers.newName(call.get(1));
        SortReader sorts = new SortReader(session);
        List<Sort> domain = new ArrayList<>();
        if (call.size() == 4) {
            for (SExpr sort : call.get(2).listItems("a list of argument sorts")) {
                domain.add(sorts.read(sort));
            }
        }
        session.declareFunction(name, domain, sorts.read(call.get(call.size() - 1)));
        return Interpreter.SUCCESS;
    }

    /** Both {@code define-fun} and {@code define-const}, which has no list of parameters. */
    static String defineFunction(Session session, SExpr call) {
        String name = Identifiers.newName(call.get(1));
        session.define(new TermReader(session)
                .definition(
                        name,
                        call.size() == 5 ? call.get(2) : null,
                        call.get(call.size() - 2),
                        call.get(call.size() - 1)));
        return Interpreter.SUCCESS;
    }

    /** Both {@code define-fun-rec} and {@code define-funs-rec}. */
    static String defineRecursive(Session session, SExpr call, boolean several) {
        List<List<SExpr>> heads = several
                ? call.get(1).listItems("a list of declarations").stream()
                        .map(SExpr::items)
                        .toList()
                : List.of(call.items().subList(1, 4));
        List<SExpr> bodies = several ? call.get(2).listItems("a list of terms") : List.of(call.get(4));
        if (heads.size() != bodies.size() || heads.stream().anyMatch(head -> head.size() != 3)) {
            throw call.invalid("there must be one term for each (NAME ((PARAMETER SORT)...) SORT)");
        }
        List<Symbol> functions = new ArrayList<>();
        for (List<SExpr> head : heads) {
            List<Sort> domain = new ArrayList<>();
            for (SExpr parameter : head.get(1).listItems("a list of variables, such as ((x S))")) {
                if (parameter.size() != 2) {
                    throw parameter.expected("a variable and its sort, such as (x S)");
                }
                domain.add(new SortReader(session).read(parameter.get(1)));
            }
            functions.add(session.declareRecursive(
                    Identifiers.newName(head.get(0)), domain, new SortReader(session).read(head.get(2))));
        }
        for (int i = 0; i < bodies.size(); i++) {
            new TermReader(session)
                    .defineRecursive(functions.get(i), heads.get(i).get(1), bodies.get(i));
        }
        return Interpreter.SUCCESS;
    }

    /** The parameter constrains nothing. Polymorphic symbols are not supported, so a declaration that uses it is lost. */
    static String declareSortParameter(Session session, SExpr call) {
        String name = Identifiers.newName(call.get(1));
        if (session.signature().sortFamily(name) != null) {
            throw call.get(1).invalid("the sort " + call.get(1) + " is already declared");
        }
        session.signature().add(SortFamily.parameter(name));
        return Interpreter.SUCCESS;
    }
}
