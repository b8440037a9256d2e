/** The questions that a session answers. The commands and the Java API both ask them here, so they get the same answers. */
@NullMarked
package org.coversmt.session.query;

import org.jspecify.annotations.NullMarked;
