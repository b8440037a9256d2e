/** Restates a cover under the axioms of a schema as one that needs only axioms whose instantiation ends. */
@NullMarked
package org.coversmt.cover.schema;

import org.jspecify.annotations.NullMarked;
