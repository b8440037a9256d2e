package org.coversmt.engine.instance;

import java.util.List;
import org.coversmt.system.table.Action;
import org.jspecify.annotations.Nullable;

/** A search for an invariant of one instance, made of lemmas that speak of any rows. */
interface Learner {
    /** Does a little work. The result is null, or actions that may lead from an initial state to a bad one. */
    @Nullable
    List<Action> advance();

    /** Patterns that no reached state has and that every bad one has, once they are known. */
    @Nullable
    List<Pattern> invariant();

    /** Called after work was stopped half-way. */
    void recover();

    String progress();
}
