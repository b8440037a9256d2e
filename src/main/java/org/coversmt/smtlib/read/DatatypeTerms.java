package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.coversmt.session.Session;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.Signature;
import org.coversmt.session.names.SortFamily;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Constructor;
import org.coversmt.term.GroundConstructors;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Checks and builds applications of constructors, selectors and testers. Errors have no place yet. */
public final class DatatypeTerms {
    private DatatypeTerms() {}

    /** Brings the operations of datatypes into scope, whose families are declared and have their templates. */
    public static void declare(Session session, List<SortFamily> families) {
        for (SortFamily family : families) {
            session.signature().add(Objects.requireNonNull(family.datatype));
            Sort sort = new SortReader(session).instance(family, Collections.nCopies(family.arity, Sort.BOOL));
            if (sort.closure().stream().anyMatch(part -> part.isArray() && part.isRecursive())) {
                throw Rejection.unsupported("the datatype " + Spelling.symbol(family.name)
                        + " is not supported: it is recursive through an array");
            }
            if (!GroundConstructors.of(sort).containsKey(sort)) {
                throw Rejection.invalid("the datatype " + Spelling.symbol(family.name)
                        + " has no finite value: each constructor needs one already");
            }
        }
    }

    /**
     * The application of a constructor or a selector, or null if none of that name takes the arguments. The sort of the
     * result is given if the script has said it.
     */
    static @Nullable Term apply(Session session, String name, Term[] args, @Nullable Sort range) {
        TermFactory terms = session.terms();
        Symbol selector = args.length == 1 && args[0].sort().isDatatype()
                ? args[0].sort().datatype().selector(name)
                : null;
        if (selector != null) {
            return terms.apply(selector, args);
        }
        Constructor constructor =
                range != null && range.isDatatype() ? range.datatype().constructor(name) : null;
        List<DatatypeTemplate> owners = ownersOf(session.signature(), name).stream()
                .filter(owner -> owner.constructors().containsKey(name)
                        && owner.constructors().get(name).size() == args.length)
                .toList();
        if (constructor == null && args.length == 0 && needsSort(session, name, owners)) {
            return range != null && range.isEnumeration() ? null : terms.variable(name, Conversions.UNKNOWN_SORT);
        }
        for (int i = 0; constructor == null && i < owners.size(); i++) {
            Constructor guess = Objects.requireNonNull(
                    sortFor(session, owners.get(i), name, args).datatype().constructor(name));
            boolean fits = IntStream.range(0, args.length)
                    .allMatch(field -> Conversions.fits(
                            args[field], guess.symbol().domain().get(field), true));
            constructor = fits || i + 1 == owners.size() ? guess : null;
        }
        return constructor == null ? null : construct(terms, constructor, args);
    }

    /** The datatypes that a name may belong to. Those of the script's own hide the predefined ones. */
    private static List<DatatypeTemplate> ownersOf(Signature signature, String name) {
        List<DatatypeTemplate> all = signature.datatypesWith(name);
        List<DatatypeTemplate> own =
                all.stream().filter(owner -> !owner.isPredefined()).toList();
        return own.isEmpty() ? all : own;
    }

    /** Whether the name of a constructor without fields leaves its sort open. */
    private static boolean needsSort(Session session, String name, List<DatatypeTemplate> owners) {
        return !owners.isEmpty()
                && (owners.size() > 1
                        || owners.get(0).family().arity > 0
                        || session.signature().meaning(name, List.of()) != null);
    }

    public static Term construct(TermFactory terms, Constructor constructor, Term[] args) {
        CoreTheory.checkArguments(
                terms, constructor.name(), constructor.symbol().domain(), args);
        return terms.apply(constructor.symbol(), args);
    }

    /** Why no constructor or selector of a name takes some arguments. */
    static Rejection misuse(Signature signature, String name, Term[] args) {
        DatatypeTemplate owner = ownersOf(signature, name).get(0);
        Map<String, SortFamily.Template> fields = owner.constructors().get(name);
        if (fields != null || args.length != 1) {
            return Rejection.invalid(
                    CoreTheory.wrongCount(Spelling.symbol(name), fields == null ? 1 : fields.size(), args.length));
        }
        return Rejection.invalid(Spelling.symbol(name) + " is a field of " + Spelling.symbol(owner.family().name)
                + ", but its argument has sort "
                + Conversions.requireSort(args[0]).sort());
    }

    /** Finds the parameters from the arguments. A numeral counts last, since it may be meant as a real. */
    private static Sort sortFor(Session session, DatatypeTemplate owner, String name, Term[] args) {
        @Nullable Sort[] parameters = new Sort[owner.family().arity];
        List<SortFamily.Template> fields = List.copyOf(
                Objects.requireNonNull(owner.constructors().get(name)).values());
        for (boolean numerals : new boolean[] {false, true}) {
            for (int i = 0; i < args.length; i++) {
                if (args[i].sort() != Conversions.UNKNOWN_SORT && args[i].isLiteralInteger() == numerals) {
                    match(fields.get(i), args[i].sort(), parameters);
                }
            }
        }
        List<Sort> found = new ArrayList<>();
        for (Sort parameter : parameters) {
            if (parameter == null) {
                throw Rejection.unsupported("the arguments do not fix the sort of " + Spelling.symbol(name)
                        + "; write (as " + Spelling.symbol(name) + " SORT)");
            }
            found.add(parameter);
        }
        return new SortReader(session).instance(owner.family(), found);
    }

    /** The recursion is on a sort expression, whose nesting is limited. */
    private static void match(SortFamily.Template template, Sort sort, @Nullable Sort[] parameters) {
        SortFamily family = template.family();
        if (family == null) {
            parameters[template.parameter()] = Objects.requireNonNullElse(parameters[template.parameter()], sort);
            return;
        }
        List<Sort> args = family.isArray && sort.isArray()
                ? sort.parts()
                : family.instances.entrySet().stream()
                        .filter(entry -> entry.getValue() == sort)
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(List.of());
        for (int i = 0; i < args.size(); i++) {
            match(template.args().get(i), args.get(i), parameters);
        }
    }
}
