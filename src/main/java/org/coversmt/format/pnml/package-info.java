/** Petri nets with data in PNML: reading them, and reporting on them in their own names and syntax. */
@NullMarked
package org.coversmt.format.pnml;

import org.jspecify.annotations.NullMarked;
