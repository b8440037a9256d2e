/** The ways in which a person writes a formula. Only final answers are put in these. */
@NullMarked
package org.coversmt.simplify.present;

import org.jspecify.annotations.NullMarked;
