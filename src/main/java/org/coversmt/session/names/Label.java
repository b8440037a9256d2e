package org.coversmt.session.names;

import org.coversmt.term.Term;

/** z3's {@code :lblpos} or {@code :lblneg}: a name to report where a formula is true, or false. The formula may have been released. */
public record Label(String name, Term formula, boolean positive) {}
