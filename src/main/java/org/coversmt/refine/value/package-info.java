/** Gives the classes of arrays and datatypes their values, which is where extensionality is needed. */
@NullMarked
package org.coversmt.refine.value;

import org.jspecify.annotations.NullMarked;
