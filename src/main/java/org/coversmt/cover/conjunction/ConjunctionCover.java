package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.function.Supplier;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Kind;
import org.coversmt.term.Subterms;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.TermIntMap;

/**
 * The cover of a conjunction of flat literals. Congruence closure and marking settle all that concerns named classes.
 * What is left about the others goes to {@link Resolution} if that is enough, as it always is for unary functions and
 * relations without undef, and otherwise to {@link Superposition}, or to {@link SymbolicClosure} where clauses would
 * explode.
 */
public final class ConjunctionCover {
    private static final int FEW_CLAUSES = 24;
    private static final long CALCULUS_TICKS = 100_000;
    private static final long CALCULUS_TICKS_PER_PAIR = 20;

    private final Job job;
    private final TermFactory terms;
    private final TermGraph graph;
    private final ClassNames names;
    private final Residue residue;
    private final TermIntMap consequences = new TermIntMap();

    /** Indexes of kept unary functions at unnamed classes. They say nothing unless those classes can get values. */
    private final IntVector dormantEntries = new IntVector();

    private ConjunctionCover(Job job, TermGraph graph) {
        this.job = job;
        this.terms = job.terms();
        this.graph = graph;
        this.names = new ClassNames(job, graph);
        this.residue = new Residue(job, names.existentials());
    }

    public static Term of(Job job, List<Term> literals, List<GuardedLiteral> guarded) {
        if (job.derivation() != null) {
            List<Term> all = new ArrayList<>(literals);
            for (GuardedLiteral conditional : guarded) {
                all.add(job.terms().implies(conditional.guard(), conditional.literal()));
            }
            job.derivation().conjunction(all);
        }
        TermGraph graph = new TermGraph(job, literals.size());
        for (Term literal : literals) {
            addToGraph(job, graph, literal);
        }
        for (GuardedLiteral conditional : guarded) {
            Sides sides = Sides.of(job, conditional.literal());
            graph.add(sides.left());
            graph.add(sides.right());
        }
        return graph.close()
                ? new ConjunctionCover(job, graph).finish(literals, guarded)
                : job.terms().bool(false);
    }

    private static void addToGraph(Job job, TermGraph graph, Term literal) {
        if (literal.kind() == Kind.DISTINCT) {
            for (Term operand : literal.args()) {
                graph.add(operand);
            }
            return;
        }
        Sides sides = Sides.of(job, literal);
        if (sides.equal()) {
            graph.merge(sides.left(), sides.right());
        } else {
            graph.separate(sides.left(), sides.right());
        }
    }

    private Term finish(List<Term> literals, List<GuardedLiteral> guarded) {
        readApplications();
        for (Term formula : Comparisons.read(job, graph, names, residue)) {
            conclude(formula);
        }
        for (Term literal : literals) {
            if (literal.kind() == Kind.DISTINCT) {
                readDistinct(literal);
            }
        }
        for (GuardedLiteral conditional : guarded) {
            Sides sides = Sides.of(job, conditional.literal());
            residue.add(
                    names.of(sides.left()),
                    names.of(sides.right()),
                    sides.equal(),
                    Constraint.of(terms, conditional.guard()));
        }
        boolean resolves = Resolution.isEnough(residue);
        if (!resolves || job.derivation() != null) {
            for (int i = 0; i < dormantEntries.size(); i++) {
                addEntry(dormantEntries.get(i));
            }
        }
        residue.announce();
        for (Term formula : resolves ? clauses(Resolution.run(job, residue)) : saturate()) {
            consequences.add(formula);
        }
        return terms.and(consequences.keys());
    }

    /** The calculus gets a number of steps that is polynomial in the residue, and its clauses stay if they are few. */
    private List<Term> saturate() {
        CoverSettings.Form form = job.settings().form();
        if (form == CoverSettings.Form.DAG) {
            return SymbolicClosure.run(job, residue);
        }
        long size = residue.size();
        long ticks = form == CoverSettings.Form.CLAUSES
                ? Long.MAX_VALUE
                : CALCULUS_TICKS + CALCULUS_TICKS_PER_PAIR * size * size;
        List<Term> clauses = job.budget().attempt(ticks, new Supplier<List<Term>>() {
            @Override
            public List<Term> get() {
                return clauses(Superposition.run(job, residue));
            }
        });
        if (clauses != null
                && (form == CoverSettings.Form.CLAUSES || clauses.size() <= FEW_CLAUSES + size * size / 2)) {
            return clauses;
        }
        List<Term> definitions = SymbolicClosure.run(job, residue);
        if (clauses != null
                && Subterms.of(clauses).size() <= Subterms.of(definitions).size()) {
            return clauses;
        }
        // Whether the cover is false is far easier to tell from the formula than from these.
        if (!job.whole().isSatisfiable()) {
            return List.of(terms.bool(false));
        }
        job.note("The clauses are too many; congruence closure on conditions says the same in less.");
        return definitions;
    }

    private List<Term> clauses(List<Fact> facts) {
        List<Term> clauses = new ArrayList<>(facts.size());
        for (Fact fact : facts) {
            clauses.add(fact.clause(terms));
        }
        return clauses;
    }

    private void readApplications() {
        for (int index = 0; index < graph.nodes.size(); index++) {
            Term term = graph.nodes.key(index);
            if (names.gaveName(index)) {
                continue;
            }
            if (names.isExpressibleAt(index)) {
                conclude(terms.equal(names.flatAt(index), names.of(term)));
            } else if (term.arity() == 1 && !job.elimination().eliminates(term.symbol())) {
                dormantEntries.add(index);
            } else if (!term.isConstant()) {
                addEntry(index);
            } else if (job.derivation() != null && names.of(term) != term) {
                job.derivation().definition(term, names.of(term));
            }
        }
    }

    private void addEntry(int index) {
        residue.addEntry(names.flatAt(index), names.of(graph.nodes.key(index)), index);
    }

    private void readDistinct(Term distinct) {
        List<Term> named = new ArrayList<>();
        List<Term> unnamed = new ArrayList<>();
        for (Term operand : distinct.args()) {
            (names.isNamed(operand) ? named : unnamed).add(names.of(operand));
        }
        conclude(terms.distinct(named));
        if (new HashSet<>(unnamed).size() < unnamed.size()) {
            conclude(terms.bool(false));
        }
        residue.addDistinct(unnamed, named);
    }

    private void conclude(Term formula) {
        if (!formula.isTrue() && consequences.add(formula) && job.derivation() != null) {
            job.derivation().consequence(formula);
        }
    }

    /** A flat literal as an equation or a disequation. Bool has two values, so a Bool literal is always an equation. */
    private record Sides(Term left, Term right, boolean equal) {
        static Sides of(Job job, Term literal) {
            Term atom = literal.atom();
            boolean positive = atom == literal;
            if (atom.isApplication()) {
                return new Sides(atom, job.terms().bool(positive), true);
            }
            if (atom.isEquation()) {
                return new Sides(atom.arg(0), atom.arg(1), positive);
            }
            int open = job.isOpen(atom.arg(0)) ? 0 : 1;
            return new Sides(atom.arg(open), job.terms().withSign(atom.arg(1 - open), positive), true);
        }
    }
}
