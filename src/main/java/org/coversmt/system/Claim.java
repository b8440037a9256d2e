package org.coversmt.system;

import org.coversmt.term.Term;

/** A formula of a certificate, with words that say what it is. */
public record Claim(String description, Term formula) {}
