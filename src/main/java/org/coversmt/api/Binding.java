package org.coversmt.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.coversmt.cover.interpolation.InterpolationPart;
import org.coversmt.session.Session;
import org.coversmt.session.query.Eliminations;
import org.coversmt.session.query.Selection;
import org.coversmt.smtlib.read.Conversions;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.smtlib.syntax.SExprReader;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.LimitReached;
import org.coversmt.term.Mentions;
import org.coversmt.term.Sort;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.TermFactory;

/**
 * Ties the API's objects to one session: converts between them and its terms, and between its failures and the API's.
 */
final class Binding {
    final Session session;

    Binding(Session session) {
        this.session = session;
    }

    TermFactory terms() {
        return session.terms();
    }

    List<Term> wrap(List<org.coversmt.term.Term> terms) {
        return terms.stream().map(term -> new Term(this, term)).toList();
    }

    org.coversmt.term.Term unwrap(Term term) {
        requireOwn(term.binding);
        return term.live();
    }

    List<org.coversmt.term.Term> unwrap(Collection<Term> terms) {
        return terms.stream().map(this::unwrap).toList();
    }

    Symbol unwrap(Function function) {
        requireOwn(function.binding);
        requireDeclared(function.symbol);
        return function.symbol;
    }

    Sort unwrap(org.coversmt.api.Sort sort) {
        if (!session.signature().isInScope(sort.sort)) {
            throw new SolverException("the sort " + sort + " belongs to another solver, or its level has been popped");
        }
        return sort.sort;
    }

    /** A term to be solved or evaluated, which must have no popped symbol and no variable outside its quantifier. */
    org.coversmt.term.Term closed(Term term) {
        org.coversmt.term.Term live = unwrap(term);
        Subterms.freeSymbols(live).forEach(this::requireDeclared);
        return live;
    }

    org.coversmt.term.Term formula(Term term) {
        return call(() -> Conversions.convert(terms(), closed(term), Sort.BOOL, "a formula"));
    }

    List<org.coversmt.term.Term> formulas(Collection<Term> terms) {
        return terms.stream().map(this::formula).toList();
    }

    Eliminations formulas() {
        return new Eliminations(session, null);
    }

    Selection selection(boolean keeps, Collection<Function> symbols) {
        return new Selection(keeps, symbols.stream().map(this::unwrap).toList());
    }

    List<Term> interpolants(List<Term> sequence, Strength strength) {
        List<org.coversmt.term.Term> sides = formulas(sequence);
        return wrap(ask(() -> formulas()
                .interpolants(
                        sides.stream()
                                .map(side ->
                                        new InterpolationPart(List.of(formulas().side(side, Mentions.NONE)), 0))
                                .toList(),
                        session.stack().assertions(),
                        org.coversmt.cover.interpolation.Strength.valueOf(strength.name()),
                        true,
                        "the formulas are consistent")));
    }

    Term build(Supplier<org.coversmt.term.Term> construction) {
        return new Term(this, call(construction));
    }

    /** Runs a computation within the limits, and gives back the memory of the terms that it makes on the way. */
    <T> T ask(Supplier<T> question) {
        int mark = terms().mark();
        session.startBudget();
        try {
            return call(question);
        } finally {
            terms().release(mark);
        }
    }

    <T> T call(Supplier<T> action) {
        try {
            return session.atomically(action);
        } catch (Rejection rejection) {
            throw new SolverException(rejection.reason());
        } catch (LimitReached stopped) {
            throw new LimitException(stopped.description());
        } catch (OutOfMemoryError exhausted) {
            throw new LimitException("out of memory");
        }
    }

    private void requireOwn(Binding owner) {
        if (owner != this) {
            throw new SolverException("this belongs to another solver, or is from before a reset");
        }
    }

    static void requireFree(Symbol symbol) {
        if (symbol.role() == Symbol.Role.VARIABLE) {
            throw new SolverException("the variable " + symbol + " is used outside its quantifier");
        }
    }

    private void requireDeclared(Symbol symbol) {
        requireFree(symbol);
        if (symbol.isStructural()
                ? !session.signature().isInScope(symbol.range())
                        || !symbol.domain().stream().allMatch(session.signature()::isInScope)
                : symbol.role() != Symbol.Role.UNDEF
                        && symbol.role() != Symbol.Role.OPERATOR
                        && symbol.role() != Symbol.Role.PRODUCT
                        && !session.signature().isInScope(symbol)) {
            throw new SolverException(symbol + " is no longer declared: its level has been popped");
        }
    }

    Term parse(String text) {
        session.startBudget();
        return build(() -> {
            try {
                return new TermReader(session).read(readOne(text));
            } catch (Rejection rejection) {
                throw Rejection.invalid(rejection.describe());
            }
        });
    }

    static SExpr readOne(String text) {
        try {
            // An atom is no command, so it is read within a list. The line break ends a comment.
            SExprReader reader = SExprReader.of("(\n" + text + "\n)", 0);
            SExpr list = Objects.requireNonNull(reader.next());
            if (list.size() != 1 || reader.next() != null) {
                throw Rejection.invalid("expected exactly one term");
            }
            return list.get(0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static String writable(String name) {
        if (name.contains("|")) {
            throw new SolverException("a name cannot contain |, since SMT-LIB could not write it: " + name);
        }
        return name;
    }
}
