/** Systems whose state may be tables of any arity, with quantifiers anywhere, and their conversions from and to the other kinds. */
@NullMarked
package org.coversmt.system.table;

import org.jspecify.annotations.NullMarked;
