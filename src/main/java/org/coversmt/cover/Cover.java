package org.coversmt.cover;

import org.coversmt.term.Term;

/**
 * The strongest quantifier-free consequence of a formula without some symbols. It is no equivalent: where it holds, a witness may
 * exist only in a larger model. The cover of {@code exists k. a[k] = 1} is {@code true}.
 */
public record Cover(Term formula) {}
