/** Internal: sorts, symbols and hash-consed terms, with traversal and substitution that never recurse. */
@NullMarked
package org.coversmt.term;

import org.jspecify.annotations.NullMarked;
