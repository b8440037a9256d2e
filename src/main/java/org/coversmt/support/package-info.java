/** Internal: the refusal that every layer may raise, and the spelling of its messages. */
@NullMarked
package org.coversmt.support;

import org.jspecify.annotations.NullMarked;
