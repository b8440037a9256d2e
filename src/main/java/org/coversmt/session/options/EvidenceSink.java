package org.coversmt.session.options;

import java.util.List;
import org.coversmt.evidence.SafetyResult;
import org.coversmt.evidence.horn.HornResult;
import org.coversmt.solver.Workspace;
import org.coversmt.term.Term;

/** Where safety checks leave their evidence. */
public interface EvidenceSink {
    /** Whether the cover queries of a search should be collected. */
    boolean wantsCovers();

    void write(Workspace workspace, SafetyResult result, List<Term> coverQueries);

    void write(Workspace workspace, HornResult result);
}
