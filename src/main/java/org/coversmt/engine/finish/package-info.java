/** The exact backward fixpoint: all the states from which a target can be reached. */
@NullMarked
package org.coversmt.engine.finish;

import org.jspecify.annotations.NullMarked;
