/** A search for bugs that tries sequences of actions one by one, for systems that have no small instances. */
@NullMarked
package org.coversmt.engine.path;

import org.jspecify.annotations.NullMarked;
