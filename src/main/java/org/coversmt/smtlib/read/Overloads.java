package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.session.names.Signature;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;

/** Chooses among the meanings of one name by the sorts of the arguments. */
public final class Overloads {
    private Overloads() {}

    /** The script's own meanings of a name that can take some arguments; one that takes just their sorts stands alone. */
    public static List<Object> fitting(Signature signature, String name, Term[] args) {
        return fitting(signature, name, args, false);
    }

    private static List<Object> fitting(Signature signature, String name, Term[] args, boolean widens) {
        List<Sort> sorts = new ArrayList<>();
        for (Term arg : args) {
            sorts.add(arg.sort());
        }
        Object exact = signature.meaning(name, sorts);
        if (exact != null) {
            return List.of(exact);
        }
        return signature.meanings(name).stream()
                .filter(meaning -> {
                    List<Sort> domain = Signature.symbolOf(meaning).domain();
                    return domain.size() == args.length
                            && IntStream.range(0, args.length)
                                    .allMatch(i -> Conversions.fits(args[i], domain.get(i), widens));
                })
                .toList();
    }

    static Object theOnly(Signature signature, String name, Term[] args) {
        List<Object> strictly = fitting(signature, name, args);
        List<Object> fitting = strictly.isEmpty() ? fitting(signature, name, args, true) : strictly;
        if (fitting.size() != 1) {
            throw Rejection.invalid((fitting.isEmpty() ? "no" : "more than one") + " function named "
                    + Spelling.symbol(name) + " takes arguments of the sorts "
                    + StringUtils.join(Arrays.stream(args).map(Term::sort).toList(), ", "));
        }
        return fitting.get(0);
    }
}
