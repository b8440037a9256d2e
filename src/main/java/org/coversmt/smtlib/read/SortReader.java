package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.session.Session;
import org.coversmt.session.SortFamily;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;

/** Reads sort expressions. Their nesting is limited, which is what bounds the recursion here. */
public final class SortReader {
    static final int MOST_DEPTH = 200;
    static final int LONGEST_NAME = 100_000;

    private final Session session;

    public SortReader(Session session) {
        this.session = session;
    }

    public Sort read(SExpr expression) {
        try {
            return instantiate(template(expression, List.of(), 0), List.of());
        } catch (Rejection tooLong) {
            throw tooLong.at(expression.line(), expression.column());
        }
    }

    public SortFamily abbreviation(String name, List<String> parameters, SExpr expression) {
        SortFamily.Template template = template(expression, parameters, 0);
        return new SortFamily(name, parameters.size(), template, depth(template));
    }

    private SortFamily.Template template(SExpr expression, List<String> parameters, int depth) {
        if (expression.startsWith("_")) {
            throw OtherTheories.refusal(expression);
        }
        SExpr head = expression.size() > 1 ? expression.get(0) : expression;
        String name = head.symbol("a sort");
        if (head == expression && parameters.contains(name)) {
            return new SortFamily.Template(null, List.of(), parameters.indexOf(name));
        }
        SortFamily family = family(head);
        int given = Math.max(0, expression.size() - 1);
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

    private SortFamily family(SExpr head) {
        String name = head.text();
        SortFamily family = session.signature().sortFamily(name);
        if (family != null) {
            return family;
        }
        String lost = session.losses().causeOfName(name);
        if (lost != null) {
            throw head.unsupported(
                    "the sort " + head + " is not supported, because its declaration was refused (" + lost + ")");
        }
        Sort numeric = NumberTheory.sort(name);
        if (numeric != null) {
            return SortFamily.of(name, numeric);
        }
        throw OtherTheories.hasSort(name)
                ? OtherTheories.refusal(head)
                : head.invalid("unknown sort " + head
                        + session.signature().hint(name, session.signature().sortNames(), List.of("Int", "Real")));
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
        Sort sort = family.instances.get(args);
        if (sort == null) {
            sort = family.definition == null
                    ? session.newSort(text(family, args))
                    : instantiate(family.definition, args);
            session.signature().addInstance(family, args, sort);
        }
        return sort;
    }

    private static String text(SortFamily family, List<Sort> args) {
        StringBuilder text = new StringBuilder("(").append(Spelling.symbol(family.name));
        for (Sort arg : args) {
            if (text.append(' ').append(arg).length() > LONGEST_NAME) {
                throw Rejection.unsupported(
                        "a sort may be at most " + LONGEST_NAME + " characters long when written out");
            }
        }
        return text.append(')').toString();
    }
}
