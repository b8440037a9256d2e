/** The axioms of the background theory, and their instances. */
@NullMarked
package org.coversmt.axiom;

import org.jspecify.annotations.NullMarked;
