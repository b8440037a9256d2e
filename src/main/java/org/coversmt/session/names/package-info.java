/** What the names of a script stand for, level by level. */
@NullMarked
package org.coversmt.session.names;

import org.jspecify.annotations.NullMarked;
