package org.coversmt.term;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A set of values. Sorts are equal only if they are the same object. */
public abstract sealed class Sort permits Sort.BuiltIn, DeclaredSort, EnumerationSort, ArraySort, Datatype, WordSort {
    /** The kinds of sort. Code that depends on the kind switches on this without a default, so that a new one cannot be misread. */
    public enum Family {
        BOOL,
        NUMBER,
        WORD,
        DECLARED,
        ENUMERATION,
        ARRAY,
        DATATYPE
    }

    /** The age of a sort that no script has declared, nor any of its parts. */
    static final int TIMELESS = -1;

    public static final Sort BOOL = new BuiltIn("Bool", Family.BOOL);
    public static final Sort INT = new BuiltIn("Int", Family.NUMBER);
    public static final Sort REAL = new BuiltIn("Real", Family.NUMBER);

    static final class BuiltIn extends Sort {
        private BuiltIn(String text, Family family) {
            super(text, family, TIMELESS);
        }
    }

    private final String text;
    private final Family family;

    /** Grows with the time at which the youngest part was declared. Levels are popped youngest first, so that part is the first to go. */
    final int birth;

    /** The array sorts in which this is the younger part, by index and element. They are forgotten together with it. */
    @Nullable
    Map<List<Sort>, ArraySort> arrays;

    private int rank;
    private boolean recursive;

    /** The text is how the sort is written, quotes and arguments included. */
    Sort(String text, Family family, int birth) {
        this.text = text;
        this.family = family;
        this.birth = birth;
    }

    /** A sort that only stands in for another while input is read. */
    public static Sort placeholder(String text) {
        return new DeclaredSort(text, TIMELESS);
    }

    public final Family family() {
        return family;
    }

    public final boolean isBool() {
        return this == BOOL;
    }

    public final boolean isNumeric() {
        return family == Family.NUMBER;
    }

    public final boolean isWord() {
        return family == Family.WORD;
    }

    /** Whether this is Bool, a number, a word, or an array from words to words. Any model has values of these. */
    public final boolean isPlainData() {
        return isBool()
                || isNumeric()
                || isWord()
                || (isArray() && array().index().isWord() && array().element().isWord());
    }

    /** The number of bits of a sort of words. */
    public int width() {
        throw new IllegalStateException(text + " has no width");
    }

    public final boolean isUninterpreted() {
        return family == Family.DECLARED;
    }

    public final boolean isEnumeration() {
        return family == Family.ENUMERATION;
    }

    public final boolean isArray() {
        return family == Family.ARRAY;
    }

    /** Whether this is a datatype and no enumeration. */
    public final boolean isDatatype() {
        return family == Family.DATATYPE;
    }

    public final boolean isStructured() {
        return family == Family.ARRAY || family == Family.DATATYPE;
    }

    /** Whether this is Bool or an enumeration, whose few values are all constants. */
    public final boolean isListed() {
        return family == Family.BOOL || family == Family.ENUMERATION;
    }

    public final ArraySort array() {
        return (ArraySort) this;
    }

    public final Datatype datatype() {
        return (Datatype) this;
    }

    /** The values of an enumeration; empty for any other sort. */
    public List<Symbol> enumerated() {
        return List.of();
    }

    /** The place of a value of an enumeration among the others, or -1 if there is none of that name. */
    public int constructorIndex(String name) {
        return -1;
    }

    /** The constant that the undef option gave this sort, if it gave one. */
    public @Nullable Symbol undef() {
        return null;
    }

    /** Whether some constants of this sort are values, which differ from each other without an assertion. */
    public boolean hasValues() {
        return isNumeric() || isEnumeration();
    }

    /** The sorts of the index and the element, or of all fields. */
    public List<Sort> parts() {
        return List.of();
    }

    /** This sort, its parts, and theirs in turn. */
    public final List<Sort> closure() {
        if (!isStructured()) {
            return List.of(this);
        }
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
    public final int rank() {
        rank = rank == 0 ? closure().size() : rank;
        return rank;
    }

    /** Whether this sort is among its own parts, at any depth. */
    public final boolean isRecursive() {
        return rank() > 0 && recursive;
    }

    /** Whether this sort or one of its parts is of a family. */
    public final boolean holds(Family sought) {
        return family == sought || (isStructured() && closure().stream().anyMatch(part -> part.family == sought));
    }

    public final boolean hasArrays() {
        return holds(Family.ARRAY);
    }

    @Override
    public final String toString() {
        return text;
    }

    /** The text without bars, to be part of a name. */
    public final String bareName() {
        return text.replace("|", "");
    }

    /** How the names of this sort's elements begin in a model, as the standard or as z3 has it. */
    public final String abstractValuePrefix(boolean likeZ3) {
        return likeZ3 ? bareName() + "!val!" : "@" + bareName() + "_";
    }
}
