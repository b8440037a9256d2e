/** Transition systems, the covers of their steps, and what a search of them must do. */
@NullMarked
package org.coversmt.reach.system;

import org.jspecify.annotations.NullMarked;
