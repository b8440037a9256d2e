/** Internal: primitive collections, resource limits and the failures that every layer may raise. */
@NullMarked
package org.coversmt.support;

import org.jspecify.annotations.NullMarked;
