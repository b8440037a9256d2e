/** What every verdict on safety must have: a run that replays, or a proof by induction. */
@NullMarked
package org.coversmt.reach.evidence;

import org.jspecify.annotations.NullMarked;
