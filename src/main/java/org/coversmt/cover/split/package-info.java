/** Covers under Boolean structure: taking a formula apart, and the methods for what stays tied. */
@NullMarked
package org.coversmt.cover.split;

import org.jspecify.annotations.NullMarked;
