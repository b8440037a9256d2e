/** What every stage of a cover shares: the symbols to eliminate, the settings, and the derivation. */
@NullMarked
package org.coversmt.cover.job;

import org.jspecify.annotations.NullMarked;
