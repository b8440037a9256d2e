package org.coversmt.cover.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.coversmt.cover.job.Job;
import org.coversmt.term.Constructor;
import org.coversmt.term.Datatype;
import org.coversmt.term.Kind;
import org.coversmt.term.Structures;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites open terms to equivalent ones in which arrays are only read, and datatype values only tested, selected from, or
 * built as arguments. What no rule fits stays, for {@link Reduction} to refuse.
 */
final class Unfolding {
    private final boolean readsOnly;
    private final Job job;
    private final TermFactory terms;
    private final Structures structures;
    private final Map<Term, Term> results = new HashMap<>();

    Unfolding(Job job) {
        this(job, false);
    }

    private Unfolding(Job job, boolean readsOnly) {
        this.readsOnly = readsOnly;
        this.job = job;
        this.terms = job.terms();
        this.structures = terms.structures();
    }

    /** A cover with its reads of stores and constructors worked out, if that is smaller. */
    static Term tidied(Job job, Term cover) {
        Term read = new Unfolding(job, true).of(cover);
        return Subterms.of(read).size() < Subterms.of(cover).size() ? read : cover;
    }

    /** Arguments go first, and what a rule gives is rewritten in its turn, all on a stack of its own. */
    Term of(Term root) {
        Deque<Term> pending = new ArrayDeque<>(List.of(root));
        Map<Term, Term> successors = new HashMap<>();
        while (!pending.isEmpty()) {
            job.spend(1);
            Term term = pending.element();
            if (results.containsKey(term) || !term.hasStructure() || !(readsOnly || job.isOpen(term))) {
                results.putIfAbsent(pending.pop(), term);
            } else if (successors.containsKey(term)) {
                results.put(pending.pop(), Objects.requireNonNull(results.get(successors.get(term))));
            } else if (!term.args().stream().allMatch(results::containsKey)) {
                term.args().forEach(pending::push);
            } else {
                Term rebuilt = terms.withArguments(
                        term, term.args().stream().map(results::get).toArray(Term[]::new));
                Term next = rebuilt != term ? rebuilt : readsOnly && !term.isRead() ? null : step(term);
                if (next == null) {
                    results.put(pending.pop(), term);
                } else {
                    successors.put(term, next);
                    pending.push(next);
                }
            }
        }
        return Objects.requireNonNull(results.get(root));
    }

    private @Nullable Term step(Term term) {
        if (term.kind() == Kind.DISTINCT && term.arg(0).sort().isStructured()) {
            return Shapes.pairwise(terms, term, job.budget());
        }
        if (term.isEquation() && term.arg(0).sort().isStructured()) {
            return equation(term);
        }
        if (!term.isApplication() || term.arity() == 0) {
            return null;
        }
        Term folded = structures.folded(term);
        boolean takesApart = term.has(Symbol.Role.SELECTOR) || term.has(Symbol.Role.TESTER);
        if (folded != null || takesApart) {
            return folded == null && isOpenChoice(term.arg(0)) ? pushed(term, 0) : folded;
        }
        Term array = term.arg(0);
        if (term.has(Symbol.Role.SELECT) && array.has(Symbol.Role.STORE)) {
            return terms.ite(
                    terms.equal(array.arg(1), term.arg(1)), array.arg(2), structures.select(array.arg(0), term.arg(1)));
        }
        return term.has(Symbol.Role.SELECT) && array.kind() == Kind.ITE ? pushed(term, 0) : withBuiltArguments(term);
    }

    private @Nullable Term equation(Term term) {
        for (int side = 0; side < 2; side++) {
            if (isOpenChoice(term.arg(side))) {
                return pushed(term, side);
            }
        }
        return term.arg(0).sort().isArray()
                ? equalArrays(term.arg(0), term.arg(1))
                : equalValues(term.arg(0), term.arg(1));
    }

    private boolean isOpenChoice(Term term) {
        return term.kind() == Kind.ITE && (readsOnly || job.isOpen(term));
    }

    private Term pushed(Term term, int position) {
        Term choice = term.arg(position);
        return terms.ite(choice.arg(0), with(term, position, choice.arg(1)), with(term, position, choice.arg(2)));
    }

    private Term with(Term term, int position, Term arg) {
        Term[] args = term.args().toArray(new Term[0]);
        args[position] = arg;
        return terms.withArguments(term, args);
    }

    /** A function gives equal results for equal fields, which shows only if its arguments are written by their fields. */
    private @Nullable Term withBuiltArguments(Term application) {
        boolean onlyHolds = application.has(Symbol.Role.CONSTANT_ARRAY) || application.has(Symbol.Role.STORE);
        for (int i = 0; i < application.arity() && !onlyHolds; i++) {
            Term arg = application.arg(i);
            if (!arg.sort().isDatatype()
                    || !job.isOpen(arg)
                    || arg.has(Symbol.Role.CONSTRUCTOR)
                    || arg.sort().isRecursive()) {
                continue;
            }
            if (arg.kind() == Kind.ITE) {
                return pushed(application, i);
            }
            Term cases = null;
            for (Constructor constructor : arg.sort().datatype().constructors()) {
                Term built = with(application, i, constructor.rebuilding(terms, arg));
                cases = cases == null ? built : terms.ite(terms.apply(constructor.tester(), arg), built, cases);
            }
            return cases;
        }
        return null;
    }

    private @Nullable Term equalValues(Term left, Term right) {
        Datatype datatype = left.sort().datatype();
        Term built = left.has(Symbol.Role.CONSTRUCTOR) && (job.isOpen(left) || !right.has(Symbol.Role.CONSTRUCTOR))
                ? left
                : right.has(Symbol.Role.CONSTRUCTOR) ? right : null;
        if (built == null && left.sort().isRecursive()) {
            return null;
        }
        List<Term> cases = new ArrayList<>();
        for (Constructor constructor : built == null ? datatype.constructors() : List.of(datatype.of(built.symbol()))) {
            List<Term> conditions = new ArrayList<>();
            for (Term side : datatype.constructors().size() == 1 ? List.<Term>of() : List.of(left, right)) {
                conditions.add(applied(constructor.tester(), side));
            }
            for (Symbol selector :
                    conditions.contains(terms.bool(false)) ? List.<Symbol>of() : constructor.selectors()) {
                conditions.add(terms.equal(applied(selector, left), applied(selector, right)));
            }
            cases.add(terms.and(conditions));
        }
        return terms.or(cases);
    }

    private Term applied(Symbol operation, Term operand) {
        Term term = terms.apply(operation, operand);
        return Objects.requireNonNullElse(structures.folded(term), term);
    }

    /** Two chains of stores are equal if they are at the indexes written, and their bases are everywhere else. */
    private @Nullable Term equalArrays(Term left, Term right) {
        Set<Term> indexes = new LinkedHashSet<>();
        Term leftBase = base(left, indexes);
        Term rightBase = base(right, indexes);
        List<Term> conditions = new ArrayList<>();
        if (leftBase.has(Symbol.Role.CONSTANT_ARRAY)
                && rightBase.has(Symbol.Role.CONSTANT_ARRAY)
                && (indexes.isEmpty() || left.sort().array().index().isNumeric())) {
            conditions.add(terms.equal(leftBase.arg(0), rightBase.arg(0)));
        } else if (leftBase != rightBase) {
            if (job.isOpen(leftBase)
                    || job.isOpen(rightBase)
                    || indexes.stream().anyMatch(job::isOpen)) {
                return null;
            }
            Term plain = job.isOpen(left) ? rightBase : leftBase;
            Term patched = job.isOpen(left) ? leftBase : rightBase;
            for (Term index : indexes) {
                patched = structures.store(patched, index, structures.select(plain, index));
            }
            conditions.add(terms.equal(plain, patched));
        }
        indexes.forEach(
                index -> conditions.add(terms.equal(structures.select(left, index), structures.select(right, index))));
        return terms.and(conditions);
    }

    /** The array under a chain of stores. The set gets their indexes. */
    private static Term base(Term array, Set<Term> indexes) {
        Term base = array;
        for (; base.has(Symbol.Role.STORE); base = base.arg(0)) {
            indexes.add(base.arg(1));
        }
        return base;
    }
}
