package org.coversmt.testing;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import de.uni_freiburg.informatik.ultimate.smtinterpol.DefaultLogger;
import de.uni_freiburg.informatik.ultimate.smtinterpol.LogProxy;
import de.uni_freiburg.informatik.ultimate.smtinterpol.option.OptionMap;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.ParseEnvironment;
import de.uni_freiburg.informatik.ultimate.smtinterpol.smtlib2.SMTInterpol;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** SMTInterpol, as a second opinion. */
public final class SecondSolver {
    private SecondSolver() {}

    /** The responses to a script that sets its own logic. An error fails the test. */
    public static List<String> run(String script) {
        DefaultLogger logger = new DefaultLogger();
        logger.setLoglevel(LogProxy.LOGLEVEL_OFF);
        OptionMap options = new OptionMap(logger, true);
        List<String> responses = new ArrayList<>();
        new ParseEnvironment(new SMTInterpol(options), options) {
            @Override
            public void printSuccess() {}

            @Override
            public void printError(String message) {
                throw new AssertionError(message + "\n" + script);
            }

            @Override
            public void printResponse(Object response) {
                responses.add(response.toString());
            }
        }.parseStream(new StringReader(script), "script");
        return responses;
    }

    public static boolean isSatisfiable(String declarations, List<Sexp> formulas) {
        String assertions =
                formulas.stream().map(formula -> "(assert " + formula + ")").collect(Collectors.joining());
        List<String> verdict = run("(set-logic QF_UF)" + declarations + assertions + "(check-sat)");
        assertNotEquals(List.of("unknown"), verdict);
        return verdict.equals(List.of("sat"));
    }
}
