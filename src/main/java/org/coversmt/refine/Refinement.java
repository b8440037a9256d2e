package org.coversmt.refine;

/**
 * A theory that is decided by lemmas on demand. It sees a candidate only once all refinements before it have accepted
 * that. One that reads all it needs from the candidate follows {@code push} and {@code pop} without doing anything.
 */
public interface Refinement {
    /** Whether the candidate is a model of this theory too. If not, it has added something that makes the search go on. */
    boolean accepts(Candidate candidate);
}
