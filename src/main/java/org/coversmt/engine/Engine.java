package org.coversmt.engine;

import org.coversmt.support.limit.GaveUp;
import org.jspecify.annotations.Nullable;

/** A search that goes step by step, so that several can take turns. */
public interface Engine<R> {
    /** Takes one step. The result is null while the search goes on. A search gives up by {@link GaveUp}, which says why. */
    @Nullable
    R step();

    /** Called after a step was stopped half-way. */
    default void recover() {}

    /** How far it has come, in a few words, or none. */
    String progress();
}
