package org.coversmt.cover.conjunction;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntTuple;
import org.coversmt.support.collect.ListMap;
import org.coversmt.term.Kind;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.jspecify.annotations.Nullable;

/**
 * The paper's constrained superposition calculus, with its rules for undef, as a given-clause loop.
 *
 * <p>An equation with a variable on its left is a <em>name</em> if its right is kept, and a <em>link</em> if that is
 * a variable. A conclusion's constraint entails those of its premises, and facts are taken in order of the size of
 * their constraints, so a fact is never made redundant by a later one with a weaker constraint. A new name of a
 * variable is demodulated by any older name that it presupposes, which bounds the depth of terms and ends the loop.
 *
 * <p>Paramodulation hands every name along links, so a variable that can be named has a name of its own. An entry
 * that is the only one of its function can matter only by being named whole, so it skips links and is named one
 * argument after the other; that is what keeps the work near the size of the output.
 */
final class Superposition {
    private record Membership(Residue.UndefClass undefClass, Term constant) {}

    private final Job job;
    private final TermFactory terms;
    private final Residue residue;
    private final List<Deque<Fact>> waitingBySize = new ArrayList<>();
    private final ListMap<IntTuple, Fact> byLiteral = new ListMap<>();
    private final EntryIndex entries;

    // By variable: the equations that have it on their left, the links that have it on their right, and the entries
    // and disequations in which it can be rewritten.
    private final ListMap<Term, Fact> names = new ListMap<>();
    private final ListMap<Term, Fact> linksFrom = new ListMap<>();
    private final ListMap<Term, Fact> linksTo = new ListMap<>();
    private final ListMap<Term, Fact> occurrences = new ListMap<>();
    private final ListMap<Term, Membership> memberships = new ListMap<>();

    private final Set<Symbol> functionsWithSeveralEntries = new HashSet<>();
    private final List<Fact> kept = new ArrayList<>();
    private int smallestWaiting;

    private Superposition(Job job, Residue residue) {
        this.job = job;
        this.terms = job.terms();
        this.residue = residue;
        this.entries = new EntryIndex(residue);
    }

    /** Saturates the residue, and returns the facts over kept terms. */
    static List<Fact> run(Job job, Residue residue) {
        Superposition calculus = new Superposition(job, residue);
        calculus.start();
        calculus.saturate();
        return calculus.kept;
    }

    private void start() {
        Set<Symbol> functions = new HashSet<>();
        for (Fact fact : residue.facts()) {
            if (residue.isEntry(fact.left()) && !functions.add(fact.left().symbol())) {
                functionsWithSeveralEntries.add(fact.left().symbol());
            }
            enqueue(fact);
        }
        for (Fact fact : residue.distinctPairs()) {
            enqueue(fact);
        }
        for (Residue.UndefClass undefClass : residue.undefClasses()) {
            for (Residue.Undefined member : undefClass.members()) {
                memberships.add(member.variable(), new Membership(undefClass, member.constant()));
                if (undefClass.guard() != null) {
                    derive(
                            member.variable(),
                            member.constant(),
                            true,
                            Constraint.of(terms, undefClass.guard()),
                            Derivation.Rule.EXT_UNDEF);
                }
            }
        }
    }

    private void saturate() {
        while (smallestWaiting < waitingBySize.size()) {
            Fact given = waitingBySize.get(smallestWaiting).poll();
            if (given == null) {
                smallestWaiting++;
            } else if (!isRedundant(given) && !demodulate(given)) {
                accept(given);
            }
        }
    }

    private void accept(Fact given) {
        residue.announce(given);
        byLiteral.add(given.literalKey(), given);
        if (given.number() % 1024 == 0) {
            job.workspace().budget().report(given.number() + " constrained literals");
        }
        Term left = given.left();
        if (given.isContradiction() || !(residue.isVariable(left) || residue.isEntry(left))) {
            kept.add(given);
        } else if (residue.isEntry(left)) {
            acceptEntry(given);
        } else if (given.isEquation()) {
            acceptDefinition(given);
        } else {
            acceptOccurrence(left, given);
        }
    }

    private void acceptEntry(Fact given) {
        boolean solitary = isSolitary(given);
        for (Fact partner : solitary ? List.<Fact>of() : entries.add(given)) {
            Derivation.Rule rule =
                    given.left().isBool() ? Derivation.Rule.RESOLUTION : Derivation.Rule.SUPERPOSITION_RIGHT;
            derive(partner.right(), given.right(), true, residue.unifier(partner, given), rule, partner, given);
        }
        for (Term arg : new LinkedHashSet<>(given.left().args())) {
            if (residue.isVariable(arg)) {
                acceptOccurrence(arg, given);
                if (solitary) {
                    return;
                }
            }
        }
    }

    private boolean isSolitary(Fact fact) {
        return residue.isEntry(fact.left())
                && !functionsWithSeveralEntries.contains(fact.left().symbol());
    }

    private void acceptOccurrence(Term variable, Fact given) {
        occurrences.add(variable, given);
        for (Fact name : names.get(variable)) {
            superpose(name, given);
        }
        for (Fact link : linksFrom.get(variable)) {
            superpose(link, given);
        }
    }

    private void acceptDefinition(Fact given) {
        Term variable = given.left();
        for (List<Fact> rivals : List.of(names.get(variable), linksFrom.get(variable))) {
            for (Fact rival : rivals) {
                derive(
                        rival.right(),
                        given.right(),
                        true,
                        both(rival, given),
                        Derivation.Rule.SUPERPOSITION_RIGHT,
                        rival,
                        given);
            }
        }
        for (Fact target : occurrences.get(variable)) {
            superpose(given, target);
        }
        if (residue.isVariable(given.right())) {
            linksFrom.add(variable, given);
            linksTo.add(given.right(), given);
            for (Fact name : names.get(given.right())) {
                paramodulate(name, given);
            }
        } else {
            names.add(variable, given);
            for (Fact link : linksTo.get(variable)) {
                paramodulate(given, link);
            }
            for (Membership membership : memberships.get(variable)) {
                extendUndef(given, membership);
            }
        }
    }

    /** Rewrites the variable of a definition in the left side of an entry or a disequation. */
    private void superpose(Fact definition, Fact target) {
        if (!(residue.isVariable(definition.right()) && isSolitary(target))) {
            Derivation.Rule rule =
                    target.isEquation() ? Derivation.Rule.SUPERPOSITION_RIGHT : Derivation.Rule.SUPERPOSITION_LEFT;
            rewriteLeft(definition, target, both(target, definition), rule);
        }
    }

    private void paramodulate(Fact name, Fact link) {
        derive(link.left(), name.right(), true, both(link, name), Derivation.Rule.PARAMODULATION, link, name);
    }

    /** If the name is the undefined value, then so is all that is undefined together with its variable. */
    private void extendUndef(Fact name, Membership membership) {
        Constraint constraint = name.constraint().with(terms, terms.equal(name.right(), membership.constant()));
        Term guard = membership.undefClass().guard();
        if (guard != null) {
            boolean equation = guard.kind() == Kind.EQUAL;
            derive(
                    equation ? guard.arg(0) : guard,
                    equation ? guard.arg(1) : terms.bool(true),
                    true,
                    constraint,
                    Derivation.Rule.EXT_UNDEF,
                    name);
            return;
        }
        for (Residue.Undefined member : membership.undefClass().members()) {
            derive(member.variable(), member.constant(), true, constraint, Derivation.Rule.EXT_UNDEF, name);
        }
    }

    /** Replaces a fact by a simpler one, if one of its variables has a name whose constraint it entails. */
    private boolean demodulate(Fact given) {
        List<Term> places =
                new ArrayList<>(residue.isEntry(given.left()) ? given.left().args() : List.of(given.left()));
        places.add(given.right());
        for (int i = 0; i < places.size(); i++) {
            List<Fact> candidates = names.get(places.get(i));
            job.spend(candidates.size());
            for (Fact name : candidates) {
                if (given.constraint().entails(name.constraint())) {
                    residue.announce(given);
                    if (i + 1 < places.size()) {
                        rewriteLeft(name, given, given.constraint(), Derivation.Rule.DEMODULATION);
                    } else {
                        derive(
                                given.left(),
                                name.right(),
                                given.isEquation(),
                                given.constraint(),
                                Derivation.Rule.DEMODULATION,
                                given,
                                name);
                    }
                    return true;
                }
            }
        }
        return false;
    }

    private void rewriteLeft(Fact definition, Fact target, @Nullable Constraint constraint, Derivation.Rule rule) {
        Term left = definition.right();
        if (target.left() != definition.left()) {
            Term[] args = target.left().args().toArray(new Term[0]);
            for (int i = 0; i < args.length; i++) {
                args[i] = args[i] == definition.left() ? definition.right() : args[i];
            }
            left = terms.apply(target.left().symbol(), args);
            // What the axiom says of the function at that point, extendUndef has said already, and only once per row.
            if (residue.isUndefinedPoint(left)) {
                return;
            }
        }
        boolean reflexion = !target.isEquation() && constraint != null && constraint.equates(left, target.right());
        derive(
                left,
                reflexion ? left : target.right(),
                target.isEquation(),
                constraint,
                reflexion ? Derivation.Rule.REFLEXION : rule,
                target,
                definition);
    }

    private @Nullable Constraint both(Fact first, Fact second) {
        return first.constraint().and(terms, second.constraint());
    }

    private void derive(
            Term first,
            Term second,
            boolean equal,
            @Nullable Constraint constraint,
            Derivation.Rule rule,
            Fact... premises) {
        job.spend(1);
        if (constraint != null && !(equal && constraint.equates(first, second))) {
            // Premises are only for the explanation; without them, facts that are dropped can be collected.
            Fact fact = residue.oriented(
                    first, second, equal, constraint, rule, job.derivation() == null ? List.of() : List.of(premises));
            if (!isRedundant(fact)) {
                enqueue(fact);
            }
        }
    }

    private void enqueue(Fact fact) {
        int size = fact.constraint().size();
        while (waitingBySize.size() <= size) {
            waitingBySize.add(new ArrayDeque<>());
        }
        waitingBySize.get(size).add(fact);
        smallestWaiting = Math.min(smallestWaiting, size);
    }

    /** Whether the fact is trivial, or subsumed by the same literal under a constraint that its own entails. */
    private boolean isRedundant(Fact fact) {
        if (fact.isEquation() && fact.left() == fact.right()) {
            return true;
        }
        List<Fact> sameLiteral = byLiteral.get(fact.literalKey());
        job.spend(1 + sameLiteral.size());
        for (Fact older : sameLiteral) {
            if (fact.constraint().entails(older.constraint())) {
                return true;
            }
        }
        return false;
    }
}
