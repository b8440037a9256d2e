package org.coversmt.smtlib.output;

import java.io.IOException;
import org.coversmt.support.Rejection;

/** Where a run's two standard streams go. Each call gives whole lines without the last line end. */
public interface Output {
    void out(String text) throws IOException;

    void err(String text) throws IOException;

    /** Gives the response to a failed command. A front end for people may show more than the response does. */
    default void error(Rejection cause, String response) throws IOException {
        out(response);
    }
}
