package org.coversmt.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/** The names in scope. Everything is added to one trail, so a level or a failed command is undone by cutting it. */
public final class Signature {
    /** A sort made from a family. It goes with its level, or an old family would hold on to popped argument sorts. */
    private record Instance(SortFamily family, List<Sort> args) {}

    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Map<String, Definition> definitions = new HashMap<>();
    private final Map<String, SortFamily> sorts = new HashMap<>();

    /** Symbols, definitions, sort families, their instances and annotations, oldest first. */
    private final List<Object> trail = new ArrayList<>();

    Signature() {
        sorts.put("Bool", SortFamily.of("Bool", Sort.BOOL));
    }

    public @Nullable Symbol symbol(String name) {
        return symbols.get(name);
    }

    @Nullable
    public Definition definition(String name) {
        return definitions.get(name);
    }

    @Nullable
    public SortFamily sortFamily(String name) {
        return sorts.get(name);
    }

    /** Whether the declaration of a sort is still in force. */
    public boolean isInScope(Sort sort) {
        for (SortFamily family : sorts.values()) {
            if (family.instances.containsValue(sort)) {
                return true;
            }
        }
        return false;
    }

    public boolean hasTermName(String name) {
        return symbols.containsKey(name) || definitions.containsKey(name);
    }

    public void add(Symbol symbol) {
        requireUnused(symbol.name());
        trail.add(symbol);
        symbols.put(symbol.name(), symbol);
    }

    public void add(Definition definition) {
        requireUnused(definition.name());
        trail.add(definition);
        definitions.put(definition.name(), definition);
    }

    public void add(SortFamily family) {
        if (sorts.containsKey(family.name)) {
            throw Rejection.invalid("the sort " + Spelling.symbol(family.name) + " is already declared");
        }
        trail.add(family);
        sorts.put(family.name, family);
    }

    public void addInstance(SortFamily family, List<Sort> args, Sort sort) {
        trail.add(new Instance(family, args));
        family.instances.put(args, sort);
    }

    public void add(Annotation annotation) {
        trail.add(annotation);
    }

    /** What is in scope of one kind, oldest first. */
    public <T> List<T> all(Class<T> kind) {
        List<T> selected = new ArrayList<>();
        for (Object entry : trail) {
            if (kind.isInstance(entry)) {
                selected.add(kind.cast(entry));
            }
        }
        return selected;
    }

    /** What a model defines: the undefined values of the sorts that have been used, and the declared symbols. */
    public List<Symbol> modelSymbols() {
        Set<Symbol> modelled = new LinkedHashSet<>();
        for (SortFamily family : all(SortFamily.class)) {
            for (Sort sort : family.instances.values()) {
                if (sort.undef() != null) {
                    modelled.add(sort.undef());
                }
            }
        }
        for (Symbol symbol : all(Symbol.class)) {
            if (symbol.role() == Symbol.Role.DECLARED) {
                modelled.add(symbol);
            }
        }
        return new ArrayList<>(modelled);
    }

    /** The names of constants, functions and definitions, in no particular order. */
    public List<String> termNames() {
        List<String> names = new ArrayList<>(symbols.keySet());
        names.addAll(definitions.keySet());
        return names;
    }

    public Set<String> sortNames() {
        return sorts.keySet();
    }

    public int mark() {
        return trail.size();
    }

    public void undoTo(int mark) {
        while (trail.size() > mark) {
            Object entry = trail.remove(trail.size() - 1);
            if (entry instanceof Symbol symbol) {
                symbols.remove(symbol.name());
            } else if (entry instanceof Definition definition) {
                definitions.remove(definition.name());
            } else if (entry instanceof SortFamily family) {
                sorts.remove(family.name);
            } else if (entry instanceof Instance instance) {
                instance.family().instances.remove(instance.args());
            }
        }
    }

    private void requireUnused(String name) {
        if (Spelling.isCore(name)) {
            throw Rejection.invalid(name + " belongs to the Core theory and cannot be declared again");
        }
        if (hasTermName(name)) {
            throw Rejection.invalid(Spelling.symbol(name) + " is already declared");
        }
    }
}
