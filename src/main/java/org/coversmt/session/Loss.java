package org.coversmt.session;

/** What a command that failed would have added to the problem. */
public enum Loss {
    /** Anything at all that the author meant and the solver lacks. A model then proves nothing. */
    COMMAND,
    /** A formula, which covers of the assertions would have depended on. */
    ASSERTION,
    /** Perhaps an axiom, which every cover would have depended on. */
    AXIOM,
    /** A restriction of the runs of a transition system. A trace then proves nothing. */
    RESTRICTION,
    /** A property, or a state variable. An invariant then proves nothing. */
    OBLIGATION,

    /** An action. If no other is left, the steps that remain are none of the system's, and a trace proves nothing. */
    ACTION,

    /** What would have let an action change more: a {@code :trans} term or a {@code :sort}. Beside actions, an invariant then proves nothing. */
    FREEDOM
}
