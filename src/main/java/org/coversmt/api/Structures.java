package org.coversmt.api;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.names.DatatypeTemplate;
import org.coversmt.session.names.SortFamily;
import org.coversmt.smtlib.read.ArrayTerms;
import org.coversmt.smtlib.read.DatatypeTerms;
import org.coversmt.smtlib.read.Match;
import org.coversmt.smtlib.read.SortReader;
import org.coversmt.term.Symbol;

/**
 * Makes array sorts, datatypes and their terms; {@link Solver#structures()} gives this. Every method throws
 * {@link SolverException} if the sorts do not fit. A datatype with parameters, or several that are recursive together, are
 * declared by {@link Solver#run}, and {@link #sort} then gives their sorts.
 */
public final class Structures {
    /** In the fields of a datatype that is being declared, the sort of that datatype itself. */
    public static final Sort SELF = new Sort(org.coversmt.term.Sort.placeholder("Self"));

    /**
     * One way to build a value of a datatype.
     *
     * @param name the name of the constructor
     * @param fields the name and the sort of each field, in order
     */
    public record Constructor(String name, List<Map.Entry<String, Sort>> fields) {}

    private final Binding binding;

    Structures(Binding binding) {
        this.binding = binding;
    }

    /** The sort of arrays from one sort to another. */
    public Sort arraySort(Sort index, Sort element) {
        return new Sort(binding.terms().structures().array(binding.unwrap(index), binding.unwrap(element)));
    }

    /** The sort that SMT-LIB text stands for, such as {@code (List Int)}. */
    public Sort sort(String text) {
        return new Sort(binding.call(() -> new SortReader(binding.session).read(Binding.readOne(text))));
    }

    /** Declares a datatype, which needs at least one field; {@link Solver#declareEnumeration} takes those that have none. */
    public Sort declareDatatype(String name, List<Constructor> constructors) {
        SortFamily family = new SortFamily(Binding.writable(name), 0, null, 0);
        Map<String, Map<String, SortFamily.Template>> templates = new LinkedHashMap<>();
        Set<String> selectors = new HashSet<>();
        for (Constructor constructor : constructors) {
            Map<String, SortFamily.Template> fields = new LinkedHashMap<>();
            for (Map.Entry<String, Sort> field : constructor.fields()) {
                SortFamily range = field.getValue().equals(SELF)
                        ? family
                        : SortFamily.of(field.getValue().toString(), binding.unwrap(field.getValue()));
                fields.put(Binding.writable(field.getKey()), new SortFamily.Template(range, List.of(), 0));
                require(selectors.add(field.getKey()), "the field " + field.getKey() + " is declared twice");
            }
            require(
                    templates.put(Binding.writable(constructor.name()), fields) == null,
                    "the constructor " + constructor.name() + " is declared twice");
        }
        require(!selectors.isEmpty(), "a datatype without fields is an enumeration");
        family.datatype = new DatatypeTemplate(family, templates);
        return new Sort(binding.call(() -> {
            binding.session.declare(family);
            DatatypeTerms.declare(binding.session, List.of(family));
            return new SortReader(binding.session).instance(family, List.of());
        }));
    }

    /** The element of an array at an index. */
    public Term select(Term array, Term index) {
        return binding.build(() -> ArrayTerms.apply(binding.terms(), "select", unwrap(array, index)));
    }

    /** An array with another element at one index. */
    public Term store(Term array, Term index, Term element) {
        return binding.build(() -> ArrayTerms.apply(binding.terms(), "store", unwrap(array, index, element)));
    }

    /** The array of a sort that has the same element everywhere. */
    public Term constantArray(Sort sort, Term element) {
        return binding.build(() -> ArrayTerms.constant(binding.terms(), binding.unwrap(sort), unwrap(element)));
    }

    /** A value of a datatype, by the name of a constructor and its fields. */
    public Term construct(Sort datatype, String constructor, Term... fields) {
        var found =
                binding.unwrap(datatype).isDatatype() ? datatype.sort.datatype().constructor(constructor) : null;
        if (found == null) {
            throw new SolverException("the sort " + datatype + " has no constructor " + constructor);
        }
        return binding.build(() -> DatatypeTerms.construct(binding.terms(), found, unwrap(fields)));
    }

    /** A field of a value. For a value of another constructor, it is some function of that value. */
    public Term field(String name, Term value) {
        Symbol selector =
                value.sort().sort.isDatatype() ? value.sort().sort.datatype().selector(name) : null;
        if (selector == null) {
            throw new SolverException("the sort " + value.sort() + " has no field " + name);
        }
        return binding.build(() -> binding.terms().apply(selector, unwrap(value)));
    }

    /** That a value of a datatype or an enumeration is built by a constructor. */
    public Term is(String constructor, Term value) {
        return binding.build(() -> {
            org.coversmt.term.Term test = Match.tester(binding.session, constructor, binding.unwrap(value));
            if (test == null) {
                throw new SolverException("the sort " + value.sort() + " has no constructor " + constructor);
            }
            return test;
        });
    }

    private org.coversmt.term.Term[] unwrap(Term... terms) {
        return binding.unwrap(List.of(terms)).toArray(new org.coversmt.term.Term[0]);
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new SolverException(complaint);
        }
    }
}
