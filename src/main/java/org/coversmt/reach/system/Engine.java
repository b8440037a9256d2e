package org.coversmt.reach.system;

import org.jspecify.annotations.Nullable;

/** A search that goes step by step, so that several can take turns. */
public interface Engine {
    /** Takes one step. The result is null while the search goes on, and unknown if it gives up. */
    @Nullable
    SafetyResult step();

    /** Called after a step was stopped half-way. */
    default void recover() {}

    /** How far it has come, in a few words. */
    String progress();
}
