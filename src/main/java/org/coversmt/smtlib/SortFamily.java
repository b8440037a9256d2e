package org.coversmt.smtlib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.term.Sort;
import org.jspecify.annotations.Nullable;

/** What a sort symbol stands for: a sort, or a way to make one from argument sorts. */
final class SortFamily {
    /** A sort expression in which a parameter is a family of null and the index of that parameter. */
    record Template(@Nullable SortFamily family, List<Template> args, int parameter) {}

    final String name;
    final int arity;

    /** What {@code define-sort} made this an abbreviation of, or null. */
    final @Nullable Template definition;

    /** How deeply abbreviations nest in it. */
    final int depth;

    /** The sorts made so far, by their arguments. */
    final Map<List<Sort>, Sort> instances = new LinkedHashMap<>();

    SortFamily(String name, int arity, @Nullable Template definition, int depth) {
        this.name = name;
        this.arity = arity;
        this.definition = definition;
        this.depth = depth;
    }

    static SortFamily of(String name, Sort sort) {
        SortFamily family = new SortFamily(name, 0, null, 0);
        family.instances.put(List.of(), sort);
        return family;
    }
}
