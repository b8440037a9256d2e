/** The state that commands and the Java API share, lost commands included. It knows no text. */
@NullMarked
package org.coversmt.session;

import org.jspecify.annotations.NullMarked;
