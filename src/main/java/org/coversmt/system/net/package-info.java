/** Petri nets with data, and the graphs of their markings. */
@NullMarked
package org.coversmt.system.net;

import org.jspecify.annotations.NullMarked;
