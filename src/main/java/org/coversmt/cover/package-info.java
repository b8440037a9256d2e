/**
 * Internal: covers, symbol elimination and interpolants. {@link org.coversmt.cover.Covers} is the way in, and
 * docs/architecture.md follows a formula through the stages.
 *
 * <p>A term is <em>kept</em> if it mentions no eliminated symbol, and <em>open</em> otherwise.
 */
@NullMarked
package org.coversmt.cover;

import org.jspecify.annotations.NullMarked;
