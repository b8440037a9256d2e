package org.coversmt.session.names;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Sort;
import org.jspecify.annotations.Nullable;

/** What a sort symbol stands for: a sort, or a way to make one from argument sorts. */
public final class SortFamily {
    /** A sort expression in which a parameter is a family of null and the index of that parameter. */
    public record Template(@Nullable SortFamily family, List<Template> args, int parameter) {}

    private static final int PARAMETER = -1;

    public final String name;
    public final int arity;
    public final boolean isArray;

    /** What {@code define-sort} made this an abbreviation of, or null. */
    public final @Nullable Template definition;

    /** How deeply abbreviations nest in it. */
    public final int depth;

    /** The sorts made so far, by their arguments. */
    public final Map<List<Sort>, Sort> instances = new LinkedHashMap<>();

    /** For a datatype, its constructors. They are set once all the sorts of its declaration have names. */
    public @Nullable DatatypeTemplate datatype;

    public SortFamily(String name, int arity, @Nullable Template definition, int depth) {
        this(name, arity, definition, depth, false);
    }

    private SortFamily(String name, int arity, @Nullable Template definition, int depth, boolean isArray) {
        this.isArray = isArray;
        this.name = name;
        this.arity = arity;
        this.definition = definition;
        this.depth = depth;
    }

    /** The built-in {@code Array}, whose instances the term factory keeps. */
    public static SortFamily arrays() {
        return new SortFamily("Array", 2, null, 0, true);
    }

    public static SortFamily of(String name, Sort sort) {
        SortFamily family = new SortFamily(name, 0, null, 0);
        family.instances.put(List.of(), sort);
        return family;
    }

    /** A name of {@code declare-sort-parameter}, which stands for no one sort. */
    public static SortFamily parameter(String name) {
        return new SortFamily(name, PARAMETER, null, 0);
    }

    public boolean isParameter() {
        return arity == PARAMETER;
    }
}
