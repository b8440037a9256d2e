package org.coversmt.cover.words;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.job.Job;
import org.coversmt.model.Evaluator;
import org.coversmt.term.Kind;
import org.coversmt.term.Rewriter;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.coversmt.term.WordOperator;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/**
 * Parts the eliminated words and Bools from all other eliminated symbols. A word that depends on those others gives way to a new word and an
 * equation. The others can then go as if words were any elements, since each open word has a kept name and so need not be new.
 */
public final class WordPurification extends Rewriter {
    private final WordJob words;
    private final Job others;
    private final List<Term> conjuncts = new ArrayList<>();

    public WordPurification(Job job, Term formula, @Nullable Evaluator model) {
        super(job.terms());
        List<Symbol> own = new ArrayList<>();
        List<Symbol> rest = new ArrayList<>();
        for (Symbol symbol : job.elimination().symbolsIn(List.of(formula))) {
            (symbol.arity() == 0 && (symbol.range().isWord() || symbol.range().isBool()) ? own : rest).add(symbol);
        }
        words = new WordJob(job.eliminatingOnly(own), model);
        others = job.eliminatingOnly(rest);
        others.elimination().assumeNamedWords();
        conjuncts.add(0, rewrite(formula));
    }

    public Term formula() {
        return terms.and(conjuncts);
    }

    public WordJob words() {
        return words;
    }

    /** The job for the rest, in which no operator on words is open. */
    public Job others() {
        return others;
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return term.hasWords() && others.isOpen(term) ? null : term;
    }

    @Override
    protected Term rebuild(Term written, Term[] args) {
        others.spend(1);
        Term term = super.rebuild(written, args);
        if (!term.sort().isWord() || !others.isOpen(term)) {
            return term;
        }
        Term name = words.variableFor(term.isApplication() ? term.symbol().name() : "word", term);
        if (term.kind() == Kind.ITE) {
            conjuncts.add(terms.ite(term.arg(0), terms.equal(name, term.arg(1)), terms.equal(name, term.arg(2))));
        } else if (term.is(WordOperator.FROM_INT)) {
            conjuncts.add(terms.equal(
                    terms.words().toNatural(name), terms.arithmetic().mod(term.arg(0), Words.count(term.width()))));
        } else {
            conjuncts.add(terms.equal(term, name));
        }
        return name;
    }
}
