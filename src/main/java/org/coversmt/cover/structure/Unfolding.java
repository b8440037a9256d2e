package org.coversmt.cover.structure;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.coversmt.cover.job.Job;
import org.coversmt.number.Rational;
import org.coversmt.term.Arithmetic;
import org.coversmt.term.Constructor;
import org.coversmt.term.Datatype;
import org.coversmt.term.Kind;
import org.coversmt.term.Sort;
import org.coversmt.term.StoreChain;
import org.coversmt.term.Structures;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.WordSort;
import org.coversmt.term.formula.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites open terms to equivalent ones in which arrays are only read, and datatype values only tested, selected from, or
 * built as arguments. What no rule fits stays, for {@link FunctionShapes} to refuse.
 */
final class Unfolding {
    /** Arrays with no more indexes than this are compared element by element, if nothing shorter is exact. */
    private static final int MOST_LISTED_INDEXES = 32;

    private final boolean readsOnly;
    private @Nullable Unfolding ofKeptReads;
    private final Job job;
    private final Apart apart;
    private final TermFactory terms;
    private final Structures structures;
    private final Map<Term, Term> results = new HashMap<>();

    Unfolding(Job job, Apart apart) {
        this(job, apart, false);
    }

    private Unfolding(Job job, Apart apart, boolean readsOnly) {
        this.apart = apart;
        this.readsOnly = readsOnly;
        this.job = job;
        this.terms = job.terms();
        this.structures = terms.structures();
    }

    /** A cover with its reads of stores and constructors worked out, if that is smaller. */
    static Term tidied(Job job, Term cover) {
        Term read = new Unfolding(job, new Apart(job, job.terms().bool(true)), true).of(cover);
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
        return term.has(Symbol.Role.SELECT) ? read(term) : withBuiltArguments(term);
    }

    private @Nullable Term read(Term select) {
        Term array = select.arg(0);
        if (array.has(Symbol.Role.STORE)) {
            return terms.ite(
                    apart.equation(array.arg(1), select.arg(1)),
                    array.arg(2),
                    structures.select(array.arg(0), select.arg(1)));
        }
        if (array.kind() == Kind.ITE) {
            return pushed(select, 0);
        }
        Term exposed = !readsOnly && !job.isOpen(array) ? exposed(array) : array;
        return exposed != array ? with(select, 0, exposed) : withBuiltArguments(select);
    }

    /** A kept array with the reads worked out that hide a store or a constant array. */
    private Term exposed(Term array) {
        if (ofKeptReads == null) {
            ofKeptReads = new Unfolding(job, apart, true);
        }
        return FunctionShapes.isOpaque(array) ? array : ofKeptReads.of(array);
    }

    private @Nullable Term equation(Term term) {
        if (term.arg(0).sort().isArray()
                && WriteTree.of(term.arg(0)).base() == WriteTree.of(term.arg(1)).base()) {
            return equalArrays(term.arg(0), term.arg(1));
        }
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
        if (left.sort().isRecursive() && (isProperPart(left, right) || isProperPart(right, left))) {
            return terms.bool(false);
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

    /** Whether constructors alone build a value around another. */
    private boolean isProperPart(Term part, Term whole) {
        TermIntMap reached = new TermIntMap();
        reached.add(whole);
        for (int index = 0; index < reached.size(); index++) {
            if (reached.key(index).has(Symbol.Role.CONSTRUCTOR)) {
                reached.key(index).args().forEach(reached::add);
            }
        }
        job.spend(reached.size());
        return reached.indexOf(part) > 0;
    }

    private Term applied(Symbol operation, Term operand) {
        Term term = terms.apply(operation, operand);
        return Objects.requireNonNullElse(structures.folded(term), term);
    }

    /** Two arrays that stores have made are equal if they are at the indexes written, and their bases are everywhere else. */
    private @Nullable Term equalArrays(Term left, Term right) {
        WriteTree one = WriteTree.of(left);
        WriteTree other = WriteTree.of(right);
        Set<Term> indexes = new LinkedHashSet<>(one.indexes());
        indexes.addAll(other.indexes());
        Term bases = job.isOpen(left)
                ? agreeElsewhere(other.base(), one.base(), indexes)
                : agreeElsewhere(one.base(), other.base(), indexes);
        List<Term> listed = listed(left.sort().array().index());
        if (bases == null && (listed.isEmpty() || listed.size() > MOST_LISTED_INDEXES)) {
            return null;
        }
        List<Term> conditions = new ArrayList<>(bases == null ? List.of() : List.of(bases));
        for (Term plain : bases == null ? List.<Term>of() : List.of(left, right)) {
            StoreChain written = StoreChain.of(plain == left ? right : left);
            // Said store by store, each element stands in one conjunct alone.
            if (!job.isOpen(plain)
                    && written.base().kind() != Kind.ITE
                    && WriteTree.of(plain).indexes().isEmpty()) {
                conditions.addAll(WriteTree.elementsFound(job, apart, written.stores(), plain));
                return terms.and(conditions);
            }
        }
        for (Term index : bases == null ? listed : indexes) {
            conditions.add(terms.equal(structures.select(left, index), structures.select(right, index)));
        }
        return terms.and(conditions);
    }

    /** That two arrays are equal outside some indexes, without an equation between open arrays; null if that cannot be said. */
    private @Nullable Term agreeElsewhere(Term plain, Term patched, Set<Term> indexes) {
        Sort sort = plain.sort().array().index();
        boolean hasOthers = hasMoreThan(sort, indexes.size());
        if (plain == patched) {
            return terms.bool(true);
        }
        if (plain.has(Symbol.Role.CONSTANT_ARRAY)
                && patched.has(Symbol.Role.CONSTANT_ARRAY)
                && (indexes.isEmpty() || hasOthers)) {
            return terms.equal(plain.arg(0), patched.arg(0));
        }
        if (indexes.stream().anyMatch(job::isOpen) || (job.isOpen(plain) && job.isOpen(patched))) {
            return null;
        }
        if (!job.isOpen(plain) && !job.isOpen(patched)) {
            Term result = patched;
            for (Term index : indexes) {
                result = structures.store(result, index, structures.select(plain, index));
            }
            return terms.equal(plain, result);
        }
        Term open = job.isOpen(plain) ? plain : patched;
        Term kept = job.isOpen(plain) ? patched : plain;
        if (!open.has(Symbol.Role.CONSTANT_ARRAY) || !hasOthers) {
            return null;
        }
        // The element of the constant array is what the kept one holds at any other index.
        Term element = structures.select(kept, sort.isWord() ? beside(indexes, sort) : beyond(indexes, sort));
        return terms.and(
                terms.equal(open.arg(0), element),
                Objects.requireNonNull(agreeElsewhere(kept, terms.apply(open.symbol(), element), indexes)));
    }

    /** Whether a sort is known to have more elements than a count, and one that we can write down. */
    private static boolean hasMoreThan(Sort sort, int count) {
        return sort.isNumeric() || (sort.isWord() && BigInteger.valueOf(count).bitLength() <= sort.width());
    }

    /** A number that is none of some. */
    private Term beyond(Set<Term> numbers, Sort sort) {
        Arithmetic arithmetic = terms.arithmetic();
        Term greatest = numbers.stream()
                .reduce((one, other) -> terms.ite(arithmetic.less(one, other), other, one))
                .orElse(null);
        return greatest == null
                ? arithmetic.numeral(Rational.ZERO, sort)
                : arithmetic.add(greatest, arithmetic.numeral(Rational.ONE, sort));
    }

    /** A word that is none of some, which are fewer than the sort has. */
    private Term beside(Set<Term> words, Sort sort) {
        Term found = terms.words().value(words.size(), sort);
        for (int bits = words.size() - 1; bits >= 0; bits--) {
            job.spend(words.size());
            Term value = terms.words().value(bits, sort);
            found = terms.ite(
                    terms.or(
                            words.stream().map(word -> terms.equal(word, value)).toList()),
                    found,
                    value);
        }
        return found;
    }

    private List<Term> listed(Sort sort) {
        return sort.isWord() && sort.width() <= WordSort.MOST_BITS_TO_LIST
                ? IntStream.range(0, 1 << sort.width())
                        .mapToObj(bits -> terms.words().value(bits, sort))
                        .toList()
                : terms.finiteValues(sort);
    }
}
