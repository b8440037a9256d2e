package org.coversmt.optimize;

/** How several objectives bear on each other. */
public enum Priority {
    /** Each is optimal among the models that are optimal for those before it. */
    LEX,
    /** Each is optimal alone, and the model is one for the first. */
    BOX,
    /** Each check gives a model that no other betters in all of them, and that no earlier check has matched. */
    PARETO
}
