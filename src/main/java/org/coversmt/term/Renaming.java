package org.coversmt.term;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces symbols by others of the same sorts. */
public final class Renaming extends Rewriter {
    private final Map<Symbol, Symbol> images;

    public Renaming(TermFactory terms, Map<Symbol, Symbol> images) {
        super(terms);
        this.images = images;
    }

    /** A new symbol like a given one, whose name says where it belongs. */
    public static Symbol copy(TermFactory terms, Symbol symbol, String suffix) {
        return terms.fresh(symbol.name() + suffix, symbol.domain(), symbol.range());
    }

    @Override
    protected @Nullable Term replacement(Term term) {
        return null;
    }

    @Override
    protected Term rebuild(Term term, Term[] args) {
        Symbol image = term.isApplication() ? images.get(term.symbol()) : null;
        return image == null ? super.rebuild(term, args) : terms.apply(image, args);
    }
}
