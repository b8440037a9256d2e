package org.coversmt.smtlib.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.term.Mentions;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The names bound by {@code let}, quantifiers and parameters while a term is read. Inner ones shadow outer ones. */
final class LocalNames {
    private record Binding(
            String name,
            Term value,
            Mentions mentions,
            int position,
            @Nullable Binding shadowed) {}

    private final Map<String, Binding> innermost = new HashMap<>();
    private final List<Binding> bindings = new ArrayList<>();

    int size() {
        return bindings.size();
    }

    @Nullable
    Term get(String name) {
        Binding binding = bindings.isEmpty() ? null : innermost.get(name);
        return binding == null ? null : binding.value();
    }

    /** What the text of a bound name's term mentioned. */
    Mentions mentions(String name) {
        return Objects.requireNonNull(innermost.get(name)).mentions();
    }

    Set<String> names() {
        return innermost.keySet();
    }

    /** Binds a name, which must differ from the others of its binder: those bound since the size was {@code first}. */
    void bind(SExpr name, Term value, int first) {
        bind(name, value, Mentions.NONE, first);
    }

    void bind(SExpr name, Term value, Mentions mentions, int first) {
        Binding shadowed = innermost.get(name.symbol("a name"));
        if (shadowed != null && shadowed.position() >= first) {
            throw name.invalid(name + " is bound twice");
        }
        Binding binding = new Binding(name.text(), value, mentions, bindings.size(), shadowed);
        bindings.add(binding);
        innermost.put(name.text(), binding);
    }

    /** Binds a name that may shadow any other. */
    void bind(SExpr name, Term value) {
        bind(name, value, Integer.MAX_VALUE);
    }

    void truncate(int size) {
        while (bindings.size() > size) {
            Binding binding = bindings.remove(bindings.size() - 1);
            if (binding.shadowed() == null) {
                innermost.remove(binding.name());
            } else {
                innermost.put(binding.name(), binding.shadowed());
            }
        }
    }
}
