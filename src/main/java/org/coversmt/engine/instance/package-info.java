/** Searches on small instances of a system with tables: unrolling for bugs, and IC3 with lemmas that hold of any rows. */
@NullMarked
package org.coversmt.engine.instance;

import org.jspecify.annotations.NullMarked;
