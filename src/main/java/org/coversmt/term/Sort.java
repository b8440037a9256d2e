package org.coversmt.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Bool, Int, Real, an uninterpreted sort, an enumeration, an array sort or a datatype. Sorts are equal only if they are the same object. */
public final class Sort {
    public static final Sort BOOL = new Sort("Bool");

    public static final Sort INT = new Sort("Int");
    public static final Sort REAL = new Sort("Real");

    private final String text;
    private List<Symbol> constructors = List.of();
    private final Map<String, Integer> constructorIndexes = new HashMap<>();
    private @Nullable Symbol undef;
    private @Nullable ArraySort array;
    private @Nullable Datatype datatype;
    private int rank;
    private boolean recursive;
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

    public boolean isArray() {
        return array != null;
    }

    /** Whether this is a datatype and no enumeration. */
    public boolean isDatatype() {
        return datatype != null;
    }

    public boolean isStructured() {
        return array != null || datatype != null;
    }

    public boolean isUninterpreted() {
        return !isBool() && !isNumeric() && !isEnumeration() && !isStructured();
    }

    public ArraySort array() {
        return Objects.requireNonNull(array);
    }

    public Datatype datatype() {
        return Objects.requireNonNull(datatype);
    }

    void setArray(ArraySort parts) {
        array = parts;
    }

    void setDatatype(Datatype parts) {
        datatype = parts;
    }

    /** The sorts of the index and the element, or of all fields. */
    public List<Sort> parts() {
        List<Sort> parts = new ArrayList<>(array == null ? List.of() : List.of(array.index(), array.element()));
        for (Constructor constructor : datatype == null ? List.<Constructor>of() : datatype.constructors()) {
            parts.addAll(constructor.symbol().domain());
        }
        return parts;
    }

    /** This sort, its parts, and theirs in turn. */
    public List<Sort> closure() {
        List<Sort> reached = new ArrayList<>(List.of(this));
        Set<Sort> seen = new HashSet<>(reached);
        for (int i = 0; i < reached.size(); i++) {
            for (Sort part : reached.get(i).parts()) {
                recursive |= part == this;
                if (seen.add(part)) {
                    reached.add(part);
                }
            }
        }
        return reached;
    }

    /** Greater than that of each part, except for the datatypes that are recursive together with this one, which have the same. */
    public int rank() {
        rank = rank == 0 ? closure().size() : rank;
        return rank;
    }

    /** Whether this sort is among its own parts, at any depth. */
    public boolean isRecursive() {
        return rank() > 0 && recursive;
    }

    public boolean hasArrays() {
        return closure().stream().anyMatch(Sort::isArray);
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
