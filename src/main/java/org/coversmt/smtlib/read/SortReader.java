package org.coversmt.smtlib.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.coversmt.session.Session;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.SortFamily;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Structures;

/** Reads sort expressions. Their nesting is limited, which is what bounds the recursion here. */
public final class SortReader {
    static final int MOST_DEPTH = 200;
    static final int LONGEST_NAME = 100_000;
    private static final int MOST_INSTANCES = 10_000;

    private final Session session;

    /** Instances of datatypes that still lack their constructors, with their arguments. */
    private final Deque<Runnable> unfinished = new ArrayDeque<>(0);

    public SortReader(Session session) {
        this.session = session;
    }

    public Sort read(SExpr expression) {
        Sort known = expression.isSymbol() ? session.signature().sortNamed(expression.text()) : null;
        if (known != null) {
            return known;
        }
        try {
            return finished(template(expression, List.of(), 0), List.of());
        } catch (Rejection tooLong) {
            throw tooLong.at(expression.line(), expression.column());
        }
    }

    public SortFamily abbreviation(String name, List<String> parameters, SExpr expression) {
        SortFamily.Template template = template(expression, parameters, 0);
        return new SortFamily(name, parameters.size(), template, depth(template));
    }

    /** The sort that a family has at some arguments. */
    public Sort instance(SortFamily family, List<Sort> args) {
        return finished(
                new SortFamily.Template(
                        family,
                        IntStream.range(0, args.size())
                                .mapToObj(i -> new SortFamily.Template(null, List.of(), i))
                                .toList(),
                        0),
                args);
    }

    private Sort finished(SortFamily.Template template, List<Sort> parameters) {
        Sort sort = instantiate(template, parameters);
        for (int count = 0; !unfinished.isEmpty(); count++) {
            if (count > MOST_INSTANCES) {
                throw Rejection.unsupported("a datatype may lead to at most " + MOST_INSTANCES + " new sorts");
            }
            unfinished.remove().run();
        }
        return sort;
    }

    private Sort newDatatype(DatatypeTemplate template, List<Sort> args) {
        Structures structures = session.terms().structures();
        SortFamily family = template.family();
        Sort sort = structures.datatype(
                args.isEmpty() ? Spelling.symbol(family.name) : text(family, args), template.origin());
        unfinished.add(() -> template.constructors().forEach((name, fields) -> {
            Map<String, Sort> sorts = new LinkedHashMap<>();
            fields.forEach((field, range) -> sorts.put(field, instantiate(range, args)));
            structures.addConstructor(sort, name, sorts);
        }));
        return sort;
    }

    /** A sort expression over some parameters. */
    public SortFamily.Template template(SExpr expression, List<String> parameters) {
        return template(expression, parameters, 0);
    }

    private SortFamily.Template template(SExpr expression, List<String> parameters, int depth) {
        if (expression.startsWith("_")) {
            Sort words = WordTerms.sort(expression);
            if (words == null) {
                throw OtherTheories.refusal(expression);
            }
            return new SortFamily.Template(SortFamily.of(words.toString(), words), List.of(), 0);
        }
        SExpr head = expression.size() > 1 ? expression.get(0) : expression;
        String name = head.symbol("a sort");
        if (head == expression && parameters.contains(name)) {
            return new SortFamily.Template(null, List.of(), parameters.indexOf(name));
        }
        int given = Math.max(0, expression.size() - 1);
        SortFamily family = family(head, given);
        if (family.isArray && given > family.arity) {
            throw expression.unsupported("an array with several indexes is not supported; nest arrays instead");
        }
        if (given != family.arity) {
            throw expression.invalid(CoreTheory.wrongCount("the sort " + head, family.arity, given));
        }
        if (depth + family.depth > MOST_DEPTH) {
            throw expression.unsupported("sorts may be nested at most " + MOST_DEPTH + " deep");
        }
        List<SortFamily.Template> args = new ArrayList<>(given);
        for (int i = 1; i <= given; i++) {
            args.add(template(expression.get(i), parameters, depth + 1));
        }
        return new SortFamily.Template(family, args, 0);
    }

    private SortFamily family(SExpr head, int arguments) {
        String name = head.text();
        SortFamily family = session.signature().sortFamily(name);
        if (family != null && family.isParameter()) {
            throw head.unsupported("the sort parameter " + head + " makes this polymorphic, which is not supported");
        }
        if (family != null) {
            return family;
        }
        String lost = session.losses().causeOfName(name);
        if (lost != null) {
            throw head.unsupported(
                    "the sort " + head + " is not supported, because its declaration was refused (" + lost + ")");
        }
        if (name.equals("Array") || name.equals("->")) {
            return SortFamily.arrays();
        }
        Sort numeric = NumberTheory.sort(name);
        if (numeric != null) {
            return SortFamily.of(name, numeric);
        }
        SortFamily predefined = PredefinedDatatypes.family(session.signature(), name, arguments);
        if (predefined != null) {
            return predefined;
        }
        throw OtherTheories.hasSort(name)
                ? OtherTheories.refusal(head)
                : head.invalid("unknown sort " + head
                        + session.signature()
                                .hint(name, session.signature().sortNames(), List.of("Int", "Real", "Array")));
    }

    private static int depth(SortFamily.Template template) {
        int depth = template.family() == null ? 0 : template.family().depth;
        for (SortFamily.Template arg : template.args()) {
            depth = Math.max(depth, depth(arg));
        }
        return depth + 1;
    }

    private Sort instantiate(SortFamily.Template template, List<Sort> parameters) {
        SortFamily family = template.family();
        if (family == null) {
            return parameters.get(template.parameter());
        }
        List<Sort> args = new ArrayList<>(template.args().size());
        for (SortFamily.Template arg : template.args()) {
            args.add(instantiate(arg, parameters));
        }
        if (family.isArray) {
            requireShort(
                    args.get(0).toString().length() + args.get(1).toString().length());
            return session.terms().structures().array(args.get(0), args.get(1));
        }
        Sort sort = family.instances.get(args);
        if (sort == null) {
            sort = family.datatype != null
                    ? newDatatype(family.datatype, args)
                    : family.definition == null
                            ? session.newSort(text(family, args))
                            : instantiate(family.definition, args);
            session.signature().addInstance(family, args, sort);
        }
        return sort;
    }

    private static String text(SortFamily family, List<Sort> args) {
        StringBuilder text = new StringBuilder("(").append(Spelling.symbol(family.name));
        for (Sort arg : args) {
            requireShort(text.append(' ').append(arg).length());
        }
        return text.append(')').toString();
    }

    private static void requireShort(int length) {
        if (length > LONGEST_NAME) {
            throw Rejection.unsupported("a sort may be at most " + LONGEST_NAME + " characters long when written out");
        }
    }
}
