package org.coversmt.system.horn;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.coversmt.cover.job.Elimination;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.term.Excerpt;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * Takes a closed formula apart into clauses. A clause is one way to make the formula false, so the negation is multiplied out, as far
 * as predicates occur in it. Its true atoms are the body, and it may have one false atom, the head.
 */
public final class ClauseReader {
    private static final int MOST_CLAUSES = 10_000;

    /** Formulas that must all hold. Branches share the rest. */
    private record Chain(Term first, @Nullable Chain rest) {}

    private record Branch(@Nullable Chain open, @Nullable Chain settled) {}

    private final TermFactory terms;
    private final Budget budget;
    private final Set<Symbol> predicates;
    private final Elimination withPredicates;
    private final UnaryOperator<@Nullable Term> withoutQuantifiers;
    private final Deque<Branch> branches = new ArrayDeque<>();

    /** {@code withoutQuantifiers} leaves the existential variables of a formula free, and gives null if a universal one remains. */
    public ClauseReader(Workspace workspace, Set<Symbol> predicates, UnaryOperator<@Nullable Term> withoutQuantifiers) {
        this.terms = workspace.terms();
        this.budget = workspace.budget();
        this.predicates = predicates;
        this.withoutQuantifiers = withoutQuantifiers;
        withPredicates = Elimination.ofExactly(predicates);
    }

    /** The clauses of a formula whose free variables are universal. */
    public List<Clause> read(Term formula, String name) {
        List<Clause> clauses = new ArrayList<>();
        branches.push(new Branch(new Chain(terms.not(formula), null), null));
        while (!branches.isEmpty()) {
            budget.spend(1);
            Branch branch = branches.pop();
            if (branch.open() != null) {
                open(branch.open().first(), branch.open().rest(), branch.settled());
            } else if (clauses.size() < MOST_CLAUSES) {
                clauses.add(clause(branch.settled(), name));
            } else {
                throw Rejection.unsupported("this stands for over " + MOST_CLAUSES
                        + " Horn clauses; give some of its disjunctions a predicate");
            }
        }
        return clauses;
    }

    private void open(Term formula, @Nullable Chain rest, @Nullable Chain settled) {
        Term atom = formula.atom();
        boolean positive = atom == formula;
        if (atom.isQuantifier() && (atom.kind() == Kind.EXISTS) == positive) {
            branches.push(new Branch(new Chain(terms.withSign(atom.body(), positive), rest), settled));
        } else if (!withPredicates.isOpen(formula)
                || (isAtom(atom) && atom.args().stream().noneMatch(withPredicates))) {
            branches.push(new Branch(rest, new Chain(formula, settled)));
        } else if (Junctions.is(Kind.AND, formula)) {
            Chain all = rest;
            List<Term> conjuncts = Junctions.conjuncts(terms, formula);
            for (int i = conjuncts.size() - 1; i >= 0; i--) {
                all = new Chain(conjuncts.get(i), all);
            }
            branches.push(new Branch(all, settled));
        } else {
            List<Term> cases = cases(formula);
            for (int i = cases.size() - 1; i >= 0; i--) {
                branches.push(new Branch(new Chain(cases.get(i), rest), settled));
            }
        }
    }

    private List<Term> cases(Term formula) {
        Term atom = formula.atom();
        boolean positive = atom == formula;
        if (Junctions.is(Kind.OR, formula)) {
            return Junctions.disjuncts(terms, formula);
        }
        if (atom.kind() == Kind.ITE) {
            return List.of(
                    terms.and(atom.arg(0), terms.withSign(atom.arg(1), positive)),
                    terms.and(terms.not(atom.arg(0)), terms.withSign(atom.arg(2), positive)));
        }
        if (atom.isConnective()) {
            boolean same = (atom.kind() == Kind.EQUAL) == positive;
            return List.of(
                    terms.and(atom.arg(0), terms.withSign(atom.arg(1), same)),
                    terms.and(terms.not(atom.arg(0)), terms.withSign(atom.arg(1), !same)));
        }
        throw notHorn(
                atom.isQuantifier()
                        ? "a predicate stands under forall in a body or under exists in a head, in " + Excerpt.of(atom)
                        : "a predicate stands within an argument of " + Excerpt.of(atom));
    }

    private Clause clause(@Nullable Chain settled, String name) {
        List<Term> literals = new ArrayList<>(Stream.iterate(settled, Objects::nonNull, Chain::rest)
                .map(Chain::first)
                .distinct()
                .toList());
        Collections.reverse(literals);
        Term head = null;
        List<Term> body = new ArrayList<>();
        List<Term> constraints = new ArrayList<>();
        for (Term literal : literals) {
            if (!isAtom(literal.atom())) {
                constraints.add(literal);
            } else if (!literal.isNegation()) {
                body.add(plain(literal, constraints));
            } else if (head == null) {
                head = plain(literal.atom(), constraints);
            } else {
                throw notHorn("it concludes " + Excerpt.of(head) + " or " + Excerpt.of(literal.atom())
                        + ", but a clause has one head");
            }
        }
        Term constraint = withoutQuantifiers.apply(terms.and(constraints));
        if (constraint == null) {
            throw notHorn("its constraint has a universal quantifier that cannot be eliminated");
        }
        return new Clause(head, body, constraint, name);
    }

    /** An atom in which variables stand for the arguments that have quantifiers. */
    private Term plain(Term atom, List<Term> constraints) {
        Term[] args = atom.args().toArray(new Term[0]);
        for (int i = 0; i < args.length; i++) {
            if (args[i].hasQuantifier()) {
                args[i] = terms.variable("argument", args[i].sort());
                constraints.add(terms.equal(args[i], atom.arg(i)));
            }
        }
        return terms.withArguments(atom, args);
    }

    private boolean isAtom(Term term) {
        return term.isApplication() && predicates.contains(term.symbol());
    }

    private static Rejection notHorn(String cause) {
        return Rejection.unsupported("this is no Horn clause: " + cause);
    }
}
