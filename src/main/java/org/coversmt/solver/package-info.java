/** Deciding quantifier-free formulas modulo axioms, incrementally. */
@NullMarked
package org.coversmt.solver;

import org.jspecify.annotations.NullMarked;
