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

    /**
     * The verdicts of a session with numbers, each from a run of its own: with numbers, SMTInterpol's incremental
     * mode fails its own assertions and gives wrong answers.
     */
    public static List<String> verdictsOfEachCheckAlone(String session) {
        List<String> levels = new ArrayList<>(List.of(""));
        List<String> verdicts = new ArrayList<>();
        for (Sexp command : Sexp.parseAll(session)) {
            switch (command.head()) {
                case "push" -> levels.add("");
                case "pop" -> levels.remove(levels.size() - 1);
                case "check-sat", "check-sat-assuming" -> {
                    Object[] assumed = command.arguments().stream()
                            .flatMap(list -> list.items().stream())
                            .toArray();
                    verdicts.add(isSatisfiable(String.join("", levels), assumed) ? "sat" : "unsat");
                }
                default -> levels.add(levels.remove(levels.size() - 1) + command);
            }
        }
        return verdicts;
    }

    /** For declarations and formulas with numbers. */
    public static boolean isSatisfiable(String declarations, Object... formulas) {
        String script = "(set-logic ALL)" + declarations
                + Scripts.each(formulas.length, i -> "(assert " + formulas[i] + ")") + "(check-sat)";
        List<String> verdict = run(script);
        assertNotEquals(List.of("unknown"), verdict, script);
        return verdict.equals(List.of("sat"));
    }

    public static boolean isSatisfiable(String declarations, List<Sexp> formulas) {
        String assertions =
                formulas.stream().map(formula -> "(assert " + formula + ")").collect(Collectors.joining());
        List<String> verdict = run("(set-logic QF_UF)" + declarations + assertions + "(check-sat)");
        assertNotEquals(List.of("unknown"), verdict);
        return verdict.equals(List.of("sat"));
    }
}
