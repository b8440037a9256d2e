/** What a search finds, and the checks by which a verdict stands apart from the search that found it. */
@NullMarked
package org.coversmt.evidence;

import org.jspecify.annotations.NullMarked;
