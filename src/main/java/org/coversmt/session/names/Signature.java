package org.coversmt.session.names;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.support.Suggestions;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Sort;
import org.coversmt.term.Symbol;
import org.jspecify.annotations.Nullable;

/**
 * The names in scope. Everything is added to one trail, so a level or a failed command is undone by cutting it. One
 * name may serve several functions that take different sorts, or values of several enumerations.
 */
public final class Signature {
    /** Looking for what a misspelt name meant reads every name, so after reading this many it is no longer done. */
    private static final long MOST_NAMES_FOR_HINTS = 2_000_000;

    /** A sort made from a family. It goes with its level, or an old family would hold on to popped argument sorts. */
    private record Instance(SortFamily family, List<Sort> args) {}

    /** What tells the meanings of one name apart: the sorts of the arguments, or the enumeration of a value. */
    private record Overload(String name, Object sorts) {}

    /** The first meaning of each name: a symbol or a definition. */
    private final Meanings meanings = new Meanings();

    private final ListMap<String, Object> laterMeanings = new ListMap<>();
    private final Map<Overload, Object> overloads = new HashMap<>();
    private final Map<String, SortFamily> sorts = new HashMap<>();
    private final Set<Sort> sortsInScope = new HashSet<>(List.of(Sort.BOOL, Sort.INT, Sort.REAL));

    /** Symbols, definitions, sort families, their instances and annotations, oldest first. */
    private final List<Object> trail = new ArrayList<>();

    /** By the name of a constructor or a selector, the datatypes that have one. */
    private final ListMap<String, DatatypeTemplate> datatypes = new ListMap<>();

    private long namesReadForHints;

    public Signature() {
        sorts.put("Bool", SortFamily.of("Bool", Sort.BOOL));
    }

    /** The symbol that a meaning of a name is, or that has its sorts. */
    public static Symbol symbolOf(Object meaning) {
        return meaning instanceof Definition definition ? definition.symbol() : (Symbol) meaning;
    }

    /** The first meaning of a name, a symbol or a definition. */
    public @Nullable Object meaning(String name) {
        return meanings.get(name);
    }

    public boolean isOverloaded(String name) {
        return !laterMeanings.keys().isEmpty() && !laterMeanings.get(name).isEmpty();
    }

    /** The meaning of a name that takes just these sorts. */
    public @Nullable Object meaning(String name, List<Sort> domain) {
        Object first = meanings.get(name);
        return first == null || symbolOf(first).domain().equals(domain)
                ? first
                : overloads.get(new Overload(name, domain));
    }

    public List<Object> meanings(String name) {
        Object first = meanings.get(name);
        if (!isOverloaded(name)) {
            return first == null ? List.of() : List.of(first);
        }
        List<Object> all = new ArrayList<>(laterMeanings.get(name));
        all.add(0, Objects.requireNonNull(first));
        return all;
    }

    /** The first meaning of a name, if that is a symbol. */
    public @Nullable Symbol symbol(String name) {
        return meanings.get(name) instanceof Symbol symbol ? symbol : null;
    }

    public @Nullable SortFamily sortFamily(String name) {
        return sorts.get(name);
    }

    /** The sort of a name that takes no arguments. */
    public @Nullable Sort sortNamed(String name) {
        SortFamily family = sorts.get(name);
        return family == null ? null : family.instances.get(List.<Sort>of());
    }

    /** Whether the declaration of a sort is still in force. */
    public boolean isInScope(Sort sort) {
        return sort.isArray()
                ? isInScope(sort.array().index()) && isInScope(sort.array().element())
                : sort.isWord() || sortsInScope.contains(sort);
    }

    public boolean isInScope(Symbol symbol) {
        return meanings.get(symbol.name()) == symbol || overloads.get(overload(symbol)) == symbol;
    }

    public boolean hasTermName(String name) {
        return meanings.get(name) != null || !datatypesWith(name).isEmpty();
    }

    public List<DatatypeTemplate> datatypesWith(String name) {
        return datatypes.keys().isEmpty() ? List.of() : datatypes.get(name);
    }

    public void add(DatatypeTemplate datatype) {
        datatype.constructors().forEach((name, fields) -> {
            if (Spelling.isCore(name)) {
                throw redeclaresCore(name, true);
            }
            if ((fields.isEmpty()
                    && meaning(name, List.of()) instanceof Symbol rival
                    && rival.role() != Symbol.Role.VALUE)) {
                throw Rejection.invalid(Spelling.symbol(name) + " is already declared");
            }
        });
        trail.add(datatype);
        datatype.names().forEach(name -> datatypes.add(name, datatype));
    }

    public void add(Symbol symbol) {
        addMeaning(symbol);
    }

    public void add(Definition definition) {
        addMeaning(definition);
    }

    public void add(SortFamily family) {
        if (sorts.containsKey(family.name)) {
            throw Rejection.invalid("the sort " + Spelling.symbol(family.name) + " is already declared");
        }
        if (isPredefinedInUse(family.name)) {
            throw Rejection.unsupported(
                    "the sort " + family.name + " cannot be declared once the predefined one has been used");
        }
        trail.add(family);
        sorts.put(family.name, family);
        sortsInScope.addAll(family.instances.values());
    }

    private boolean isPredefinedInUse(String sort) {
        for (DatatypeTemplate datatype : datatypesWith(sort.equals("Tuple") ? "tuple" : "nullable.some")) {
            if (datatype.isPredefined() && datatype.family().name.equals(sort)) {
                return true;
            }
        }
        return false;
    }

    public void add(Annotation annotation) {
        trail.add(annotation);
    }

    public void add(Label label) {
        trail.add(label);
    }

    public void addInstance(SortFamily family, List<Sort> args, Sort sort) {
        trail.add(new Instance(family, args));
        family.instances.put(args, sort);
        sortsInScope.add(sort);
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
    public Set<String> termNames() {
        if (datatypes.keys().isEmpty()) {
            return meanings.names();
        }
        Set<String> names = new HashSet<>(meanings.names());
        datatypes.keys().stream().filter(this::hasTermName).forEach(names::add);
        return names;
    }

    public Set<String> sortNames() {
        return sorts.keySet();
    }

    /** The end of an error message that offers the nearest of some names in scope and some others. */
    public String hint(String misspelt, Set<String> inScope, Collection<String> others) {
        List<String> candidates = new ArrayList<>(others);
        namesReadForHints += inScope.size();
        candidates.addAll(namesReadForHints > MOST_NAMES_FOR_HINTS ? Set.of() : inScope);
        return Suggestions.hint(misspelt, candidates);
    }

    public int mark() {
        return trail.size();
    }

    public void undoTo(int mark) {
        while (trail.size() > mark) {
            Object entry = trail.remove(trail.size() - 1);
            if (entry instanceof SortFamily family) {
                sorts.remove(family.name);
                for (Sort sort : family.instances.values()) {
                    forgetSort(family, sort);
                }
            } else if (entry instanceof DatatypeTemplate datatype) {
                for (String name : datatype.names()) {
                    datatypes.removeLast(name);
                }
            } else if (entry instanceof Instance instance) {
                forgetSort(instance.family(), instance.family().instances.remove(instance.args()));
            } else if (!(entry instanceof Annotation || entry instanceof Label) && !meanings.remove(entry)) {
                laterMeanings.removeLast(symbolOf(entry).name());
                overloads.remove(overload(symbolOf(entry)));
            }
        }
    }

    private void forgetSort(SortFamily family, @Nullable Sort sort) {
        if (family.definition == null) {
            sortsInScope.remove(sort);
        }
    }

    private void addMeaning(Object meaning) {
        Symbol symbol = symbolOf(meaning);
        String name = symbol.name();
        if (Spelling.isCore(name)) {
            throw redeclaresCore(name, symbol.arity() > 0 || symbol.role() == Symbol.Role.VALUE);
        }
        if (symbol.role() != Symbol.Role.VALUE && !datatypesWith(name).isEmpty()) {
            requireNoPartOfDatatype(symbol);
        }
        Object first = meanings.putIfAbsent(meaning);
        if (first != null) {
            boolean bothValues =
                    symbol.role() == Symbol.Role.VALUE && symbolOf(first).role() == Symbol.Role.VALUE;
            Object rival = !bothValues
                    ? meaning(name, symbol.domain())
                    : symbolOf(first).range() == symbol.range() ? first : overloads.get(overload(symbol));
            if (rival != null || (symbol.role() == Symbol.Role.VALUE && !bothValues)) {
                String cause = Spelling.symbol(name) + " is already declared";
                throw rival != null && symbolOf(rival).range() == symbol.range()
                        ? Rejection.invalid(cause)
                        : Rejection.unsupported(
                                cause + "; names that differ only in the sort of their result are not supported");
            }
            laterMeanings.add(name, meaning);
            overloads.put(overload(symbol), meaning);
        }
        trail.add(meaning);
    }

    /** cvc5 takes such a constructor and z3 such a function, so there the script may mean it. */
    private static Rejection redeclaresCore(String name, boolean othersTakeIt) {
        String cause = name + " belongs to the Core theory and cannot be declared again";
        return othersTakeIt ? Rejection.unsupported(cause) : Rejection.invalid(cause);
    }

    private void requireNoPartOfDatatype(Symbol symbol) {
        String name = symbol.name();
        for (DatatypeTemplate datatype : datatypesWith(name)) {
            Map<String, SortFamily.Template> fields = datatype.constructors().get(name);
            boolean sameSelector = fields == null
                    && symbol.arity() == 1
                    && datatype.family().instances.containsValue(symbol.domain().get(0));
            if (sameSelector || (fields != null && fields.isEmpty() && symbol.arity() == 0)) {
                throw Rejection.unsupported(Spelling.symbol(name) + " is already declared, by the datatype "
                        + Spelling.symbol(datatype.family().name));
            }
        }
    }

    private static Overload overload(Symbol symbol) {
        return new Overload(symbol.name(), symbol.role() == Symbol.Role.VALUE ? symbol.range() : symbol.domain());
    }
}
