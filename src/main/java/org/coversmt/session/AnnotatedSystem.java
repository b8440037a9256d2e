package org.coversmt.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.Definition;
import org.coversmt.support.Rejection;
import org.coversmt.system.BadStates;
import org.coversmt.system.Relation;
import org.coversmt.system.RelationalSystem;
import org.coversmt.system.TransitionSystem;
import org.coversmt.term.Substitution;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/** Gathers a transition system from annotations. */
public final class AnnotatedSystem {
    private final Session session;
    private final TermFactory terms;
    private final Map<Symbol, Symbol> nextOf = new LinkedHashMap<>();
    private final Set<Symbol> paired = new HashSet<>();
    private final Set<Symbol> constants = new HashSet<>();
    private final List<Term> initial = new ArrayList<>();
    private final List<Term> relation = new ArrayList<>();
    private final List<BadStates> bad = new ArrayList<>();

    private AnnotatedSystem(Session session) {
        this.session = session;
        this.terms = session.terms();
    }

    /** The system of the annotations in scope, with one property or all; null if there is no such property. */
    public static @Nullable TransitionSystem of(Session session, long property) {
        return of(session, session.signature().all(Annotation.class), property);
    }

    public static @Nullable TransitionSystem of(Session session, List<Annotation> annotations, long property) {
        AnnotatedSystem parts = new AnnotatedSystem(session);
        for (Annotation annotation : annotations) {
            if (annotation.role() != Annotation.Role.PROPERTY
                    || property == Losses.ANY_PROPERTY
                    || property == annotation.value()) {
                parts.add(annotation);
            }
        }
        return parts.bad.isEmpty() ? null : parts.assemble();
    }

    private void add(Annotation annotation) {
        Term term = terms.adopt(annotation.term());
        switch (annotation.role()) {
            case NEXT -> addPair(term.symbol(), Objects.requireNonNull(annotation.next()));
            case GLOBAL -> constants.add(term.symbol());
            case INIT -> initial.add(existential(term, ":init may have only existential quantifiers"));
            case TRANS -> relation.add(existential(term, ":trans may have only existential quantifiers"));
            case PROPERTY ->
                bad.add(new BadStates(
                        List.of(),
                        existential(terms.not(term), "a property may have only universal quantifiers"),
                        annotation.value()));
            case LIVENESS -> {}
        }
    }

    private TransitionSystem assemble() {
        Map<Term, String> names = new HashMap<>();
        for (Definition definition : session.signature().all(Definition.class)) {
            if (definition.symbol().arity() == 0
                    && definition.body().isBool()
                    && !definition.body().isTrue()) {
                names.putIfAbsent(terms.adopt(definition.body()), definition.name());
            }
        }
        return RelationalSystem.of(
                session.workspace(),
                terms.and(initial),
                new Relation(nextOf, terms.and(relation)),
                bad,
                session.stack().assertions(),
                constants,
                names);
    }

    private void addPair(Symbol current, Symbol next) {
        if (nextOf.get(current) != next && !(paired.add(current) && paired.add(next))) {
            throw Rejection.invalid(
                    current + " and " + next + " are related by :next, but one of them is in another such pair");
        }
        nextOf.put(current, next);
    }

    /**
     * The formula without quantifiers, and with variables of its own, since a definition may serve in several places.
     */
    private Term existential(Term formula, String complaint) {
        Term stripped = session.skolemized(Substitution.withOwnVariables(terms, formula, Map.of()));
        if (stripped == null) {
            throw Rejection.unsupported(complaint);
        }
        return stripped;
    }
}
