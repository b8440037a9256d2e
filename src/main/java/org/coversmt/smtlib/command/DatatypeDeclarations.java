package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.Session;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.SortFamily;
import org.coversmt.smtlib.read.DatatypeTerms;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.smtlib.read.SortReader;
import org.coversmt.smtlib.syntax.SExpr;

/** {@code declare-datatype} and {@code declare-datatypes}, also as SMT-LIB 2.5 has it. */
final class DatatypeDeclarations {
    private record Declared(SExpr name, List<String> parameters, List<SExpr> constructors, boolean legacy) {
        boolean isEnumeration() {
            return parameters.isEmpty() && constructors.stream().allMatch(constructor -> constructor.size() <= 1);
        }
    }

    private DatatypeDeclarations() {}

    static String declare(Session session, SExpr call, boolean several) {
        List<Declared> all = several && OtherSpellings.isLegacyDatatypes(call) ? legacy(call) : standard(call, several);
        Map<String, List<String>> enumerations = new LinkedHashMap<>();
        Map<Declared, SortFamily> families = new LinkedHashMap<>();
        Set<String> names = new HashSet<>();
        for (Declared declared : all) {
            String name = Identifiers.newName(declared.name);
            if (!names.add(name)) {
                throw declared.name.invalid("this sort is declared twice");
            }
            if (declared.constructors.isEmpty()) {
                throw declared.name.invalid("a datatype needs at least one constructor");
            }
            if (declared.isEnumeration()) {
                enumerations.put(
                        name,
                        declared.constructors.stream()
                                .map(DatatypeDeclarations::nameOf)
                                .toList());
            } else {
                families.put(declared, new SortFamily(name, declared.parameters.size(), null, 0));
            }
        }
        session.declareEnumerations(enumerations, () -> {
            families.values().forEach(session.signature()::add);
            families.forEach((declared, family) ->
                    family.datatype = new DatatypeTemplate(family, constructors(session, declared, names)));
            DatatypeTerms.declare(session, List.copyOf(families.values()));
        });
        return Interpreter.SUCCESS;
    }

    private static String nameOf(SExpr constructor) {
        return Identifiers.newName(constructor.size() > 0 ? constructor.get(0) : constructor);
    }

    private static List<Declared> standard(SExpr call, boolean several) {
        List<SExpr> heads = several ? call.get(1).listItems("a list of sorts, such as ((S 0))") : List.of(call.get(1));
        List<SExpr> bodies = several ? call.get(2).listItems("a list of constructor lists") : List.of(call.get(2));
        if (heads.size() != bodies.size()) {
            throw call.invalid("there must be one list of constructors for each sort");
        }
        List<Declared> all = new ArrayList<>();
        for (int i = 0; i < heads.size(); i++) {
            SExpr head = heads.get(i);
            SExpr body = bodies.get(i);
            if (several && head.size() != 2) {
                throw head.expected("a sort and its arity, such as (S 0)");
            }
            if (body.startsWith("par") && (body.size() != 3 || body.get(1).size() == 0)) {
                throw body.expected("(par (PARAMETER ...) (CONSTRUCTOR ...))");
            }
            List<String> parameters = body.startsWith("par") ? parameters(body.get(1)) : List.of();
            if (several && head.get(1).numeral("the number of parameters") != parameters.size()) {
                throw body.invalid("the sort " + head.get(0) + " has arity " + head.get(1) + ", but here it has "
                        + parameters.size() + " parameters");
            }
            all.add(new Declared(
                    several ? head.get(0) : head,
                    parameters,
                    (body.startsWith("par") ? body.get(2) : body).listItems("a list of constructors"),
                    false));
        }
        return all;
    }

    private static List<Declared> legacy(SExpr call) {
        List<Declared> all = new ArrayList<>();
        for (SExpr datatype : call.get(2).items()) {
            if (datatype.size() == 0) {
                throw datatype.expected("a sort and its values, such as (S a b)");
            }
            all.add(new Declared(
                    datatype.get(0), parameters(call.get(1)), datatype.items().subList(1, datatype.size()), true));
        }
        return all;
    }

    private static List<String> parameters(SExpr list) {
        return list.listItems("a list of parameters").stream()
                .map(Identifiers::newName)
                .toList();
    }

    private static Map<String, Map<String, SortFamily.Template>> constructors(
            Session session, Declared declared, Set<String> siblings) {
        Map<String, Map<String, SortFamily.Template>> constructors = new LinkedHashMap<>();
        Set<String> selectors = new HashSet<>();
        for (SExpr constructor : declared.constructors) {
            Map<String, SortFamily.Template> fields = new LinkedHashMap<>();
            for (SExpr field : constructor.items().subList(Math.min(1, constructor.size()), constructor.size())) {
                if (field.size() != 2) {
                    throw field.expected("a field and its sort, such as (amount Int)");
                }
                if (field.get(0).text().equals(nameOf(constructor))) {
                    throw field.unsupported("the field " + field.get(0) + " has the name of its constructor");
                }
                if (!selectors.add(Identifiers.newName(field.get(0)))) {
                    throw field.unsupported("the field " + field.get(0) + " is declared twice in one datatype");
                }
                fields.put(
                        field.get(0).text(),
                        new SortReader(session)
                                .template(sortOf(field.get(1), declared, siblings), declared.parameters));
            }
            if (constructors.put(nameOf(constructor), fields) != null) {
                throw constructor.invalid("this constructor is declared twice");
            }
        }
        return constructors;
    }

    /** In SMT-LIB 2.5, a sort of the same declaration is written without the parameters. */
    private static SExpr sortOf(SExpr written, Declared declared, Set<String> siblings) {
        if (!declared.legacy
                || declared.parameters.isEmpty()
                || !written.isSymbol()
                || !siblings.contains(written.text())) {
            return written;
        }
        List<SExpr> items = new ArrayList<>(List.of(written));
        declared.parameters.forEach(
                name -> items.add(SExpr.token(SExpr.Type.QUOTED_SYMBOL, name, written.line(), written.column())));
        return SExpr.list(items.toArray(new SExpr[0]), written.line(), written.column());
    }
}
