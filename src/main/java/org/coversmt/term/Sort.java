package org.coversmt.term;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Bool, Int, Real, an uninterpreted sort or an enumeration. Sorts are equal only if they are the same object. */
public final class Sort {
    public static final Sort BOOL = new Sort("Bool");

    public static final Sort INT = new Sort("Int");
    public static final Sort REAL = new Sort("Real");

    private final String text;
    private List<Symbol> constructors = List.of();
    private final Map<String, Integer> constructorIndexes = new HashMap<>();
    private @Nullable Symbol undef;
    private boolean hasValues;

    /** Makes a sort that is written as {@code text}, quotes and arguments included. */
    public Sort(String text) {
        this.text = text;
    }

    public boolean isBool() {
        return this == BOOL;
    }

    public boolean isNumeric() {
        return this == INT || this == REAL;
    }

    /** The values of an enumeration; empty for any other sort. */
    public List<Symbol> constructors() {
        return constructors;
    }

    /** The place of a constructor among the others, or -1 if there is none of that name. */
    public int constructorIndex(String name) {
        return constructorIndexes.getOrDefault(name, -1);
    }

    public boolean isEnumeration() {
        return !constructors.isEmpty();
    }

    /** The constant that the undef option gave this sort, if it gave one. */
    public @Nullable Symbol undef() {
        return undef;
    }

    void setConstructors(List<Symbol> values) {
        constructors = List.copyOf(values);
        for (Symbol value : values) {
            constructorIndexes.put(value.name(), constructorIndexes.size());
        }
    }

    /** Whether some constants of this sort are values, which differ from each other without an assertion. */
    public boolean hasValues() {
        return hasValues || isNumeric();
    }

    void noteValue() {
        hasValues = true;
    }

    void setUndef(Symbol constant) {
        undef = constant;
    }

    @Override
    public String toString() {
        return text;
    }

    /** The text without bars, to be part of a name. */
    public String bareName() {
        return text.replace("|", "");
    }

    /** How the names of this sort's elements begin in a model, as the standard or as z3 has it. */
    public String abstractValuePrefix(boolean likeZ3) {
        return likeZ3 ? bareName() + "!val!" : "@" + bareName() + "_";
    }
}
