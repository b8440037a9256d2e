package org.coversmt.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A datatype with fields. Its constructors are added after it has been made, since their fields may have this sort. */
public final class Datatype extends Sort {
    /** Where a datatype comes from, which decides how its operations are written. */
    public enum Origin {
        PLAIN,
        /** Of a datatype with parameters. */
        INSTANCE,
        /** Its constructor takes its sort from its arguments, and its fields are written by their numbers. */
        TUPLE
    }

    private final Origin origin;
    private final List<Constructor> constructors = new ArrayList<>();
    private final Map<Symbol, Constructor> owners = new HashMap<>();
    private final Map<String, Constructor> byName = new HashMap<>();
    private final Map<String, Symbol> selectors = new HashMap<>();

    Datatype(String text, int birth, Origin origin) {
        super(text, Family.DATATYPE, birth);
        this.origin = origin;
    }

    /** Whether it is an instance of a datatype with parameters, so that a constructor's name does not tell its sort. */
    public boolean isParametric() {
        return origin == Origin.INSTANCE;
    }

    public boolean isTuple() {
        return origin == Origin.TUPLE;
    }

    public List<Constructor> constructors() {
        return constructors;
    }

    /** The constructor that a symbol of this datatype is, tests for, or selects from. */
    public Constructor of(Symbol symbol) {
        return Objects.requireNonNull(owners.get(symbol));
    }

    public @Nullable Constructor constructor(String name) {
        return byName.get(name);
    }

    public @Nullable Symbol selector(String name) {
        return selectors.get(name);
    }

    @Override
    public List<Sort> parts() {
        List<Sort> parts = new ArrayList<>();
        for (Constructor constructor : constructors) {
            parts.addAll(constructor.symbol().domain());
        }
        return parts;
    }

    void add(Constructor constructor) {
        constructors.add(constructor);
        byName.put(constructor.name(), constructor);
        owners.put(constructor.symbol(), constructor);
        owners.put(constructor.tester(), constructor);
        for (Symbol selector : constructor.selectors()) {
            owners.put(selector, constructor);
            selectors.put(selector.name(), selector);
        }
    }
}
