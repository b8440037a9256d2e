/** The theory of datatypes. */
@NullMarked
package org.coversmt.refine.datatype;

import org.jspecify.annotations.NullMarked;
