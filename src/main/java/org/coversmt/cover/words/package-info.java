/** The elimination of words: by equations, by the images of operators, by ranges modulo a power of two, and last by a model. */
@NullMarked
package org.coversmt.cover.words;

import org.jspecify.annotations.NullMarked;
