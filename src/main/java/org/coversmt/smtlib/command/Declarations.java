package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.session.SortFamily;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.smtlib.read.SortReader;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Sort;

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

    static String declareDatatypes(Session session, SExpr call, boolean several) {
        if (several && OtherSpellings.isLegacyDatatypes(call)) {
            return declareLegacyDatatypes(session, call);
        }
        List<SExpr> heads = several ? call.get(1).listItems("a list of sorts, such as ((S 0))") : List.of(call.get(1));
        List<SExpr> bodies = several ? call.get(2).listItems("a list of constructor lists") : List.of(call.get(2));

        if (heads.size() != bodies.size()) {
            throw call.invalid("there must be one list of constructors for each sort");
        }
        Map<String, List<String>> enumerations = new LinkedHashMap<>();
        for (int i = 0; i < heads.size(); i++) {
            SExpr head = heads.get(i);
            if (several && head.size() != 2) {
                throw head.expected("a sort and its arity, such as (S 0)");
            }
            if (bodies.get(i).startsWith("par") || (several && head.get(1).numeral("the number of parameters") > 0)) {
                throw bodies.get(i).unsupported("datatypes with parameters are not supported");
            }
            if (enumerations.put(Identifiers.newName(several ? head.get(0) : head), valueNames(bodies.get(i), 0))
                    != null) {
                throw head.invalid("this sort is declared twice");
            }
        }
        session.declareEnumerations(enumerations);
        return Interpreter.SUCCESS;
    }

    private static String declareLegacyDatatypes(Session session, SExpr call) {
        if (call.get(1).size() > 0) {
            throw call.get(1).unsupported("datatypes with parameters are not supported");
        }
        Map<String, List<String>> enumerations = new LinkedHashMap<>();
        for (SExpr datatype : call.get(2).items()) {
            if (datatype.size() == 0) {
                throw datatype.expected("a sort and its values, such as (S a b)");
            }
            if (enumerations.put(Identifiers.newName(datatype.get(0)), valueNames(datatype, 1)) != null) {
                throw datatype.invalid("this sort is declared twice");
            }
        }
        session.declareEnumerations(enumerations);
        return Interpreter.SUCCESS;
    }

    private static List<String> valueNames(SExpr constructors, int first) {
        List<String> names = new ArrayList<>();
        for (SExpr constructor :
                constructors.listItems("a list of constructors").subList(first, constructors.size())) {
            if (constructor.size() > 1) {
                throw constructor.unsupported("only enumerations are supported: a constructor may have no fields");
            }
            names.add(Identifiers.newName(constructor.size() == 1 ? constructor.get(0) : constructor));
        }
        if (names.isEmpty()) {
            throw constructors.invalid("a datatype needs at least one constructor");
        }
        return names;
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
}
