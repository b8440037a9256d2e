package org.coversmt.term;

import java.util.List;
import java.util.Objects;
import org.coversmt.support.Spelling;
import org.jspecify.annotations.Nullable;

/** A constant, function or predicate. Symbols are equal only if they are the same object, whatever their names. */
public final class Symbol {
    /** Where a symbol comes from, which decides whether it can be eliminated and whether models list it. */
    public enum Role {
        DECLARED,
        /** Bound by a quantifier or a definition, or made by the solver. Left free in a formula, it is existential. */
        VARIABLE,
        UNDEF,
        /** An operator of arithmetic where the theory leaves it open, as at the divisor zero. It is never eliminated. */
        OPERATOR,
        /** The product of two numbers, of which neither is a numeral. */
        PRODUCT,
        /** A function that has a {@link Recursion}. */
        RECURSIVE,
        /** A constant that differs from every other value, such as a constructor of an enumeration. */
        VALUE,
        SELECT,
        STORE,
        CONSTANT_ARRAY,
        /** Of a datatype that is no enumeration. */
        CONSTRUCTOR,
        /** On a value of another constructor, it is some function of that value. */
        SELECTOR,
        TESTER
    }

    private final String name;
    private final List<Sort> domain;
    private final Sort range;
    private final Role role;
    private final int serial;

    /** The live term of a constant, if it has one; constants need no entry in the term table. */
    @Nullable
    Term constant;

    /** For a bound variable, the patterns of its quantifier. They are hints, and their terms may have been released. */
    List<List<Term>> patterns = List.of();

    /** For a recursive function, its definition, once that has been read. */
    @Nullable
    Recursion recursion;

    Symbol(String name, List<Sort> domain, Sort range, Role role, int serial) {
        this.name = name;
        this.domain = List.copyOf(domain);
        this.range = range;
        this.role = role;
        this.serial = serial;
    }

    public String name() {
        return name;
    }

    public List<Sort> domain() {
        return domain;
    }

    public int arity() {
        return domain.size();
    }

    public Sort range() {
        return range;
    }

    public Role role() {
        return role;
    }

    /** The definition of a recursive function. */
    public Recursion recursion() {
        return Objects.requireNonNull(recursion);
    }

    /** Numbers the symbols of one factory from 0, in order of creation. */
    public int serial() {
        return serial;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return serial;
    }

    @Override
    public String toString() {
        String spelt = Spelling.symbol(name);
        if (role == Role.CONSTANT_ARRAY
                || (role == Role.CONSTRUCTOR && range.datatype().isParametric())) {
            return "(as " + spelt + " " + range + ")";
        }
        if (role == Role.SELECTOR && domain.get(0).datatype().isTuple()) {
            return "(_ tuple.select "
                    + domain.get(0).datatype().of(this).selectors().indexOf(this) + ")";
        }
        return role == Role.TESTER ? "(_ is " + spelt + ")" : spelt;
    }

    /** Whether this is an operation of an array sort or a datatype. */
    public boolean isStructural() {
        return switch (role) {
            case SELECT, STORE, CONSTANT_ARRAY, CONSTRUCTOR, SELECTOR, TESTER -> true;
            case DECLARED, VARIABLE, UNDEF, OPERATOR, PRODUCT, RECURSIVE, VALUE -> false;
        };
    }

    /** Whether a theory fixes this function at some arguments and leaves it to the model at others. */
    public boolean isPartial() {
        return role == Role.OPERATOR
                || (role == Role.SELECTOR
                        && domain.get(0).datatype().constructors().size() > 1);
    }

    /** Whether a model is free to interpret this: it is declared, a variable, or a division by zero. */
    public boolean isFree() {
        return role == Role.DECLARED || role == Role.VARIABLE || role == Role.OPERATOR;
    }
}
