/** The soundness of Petri nets with data. */
@NullMarked
package org.coversmt.verify.net;

import org.jspecify.annotations.NullMarked;
