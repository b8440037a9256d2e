package org.coversmt.cli.run;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.session.options.Option;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;

/**
 * The flags of z3 and cvc5, each with the meaning that it has there. The launcher has already acted on those for
 * memory.
 */
final class PeerFlags {
    /** What clients pass to get what is always so here, or to tune what coversmt does not have. */
    private static final Set<String> IDLE = Set.of(
            "-in",
            "-smt2",
            "-i",
            "--incremental",
            "--no-incremental",
            "--lang=smt2",
            "--lang=smt2.6",
            "--lang=smt",
            "-nw",
            "-v:0",
            "--no-interactive",
            "--interactive",
            "--no-interactive-prompt",
            "--stats-internal",
            "nlsat.randomize=false",
            "auto_config=false",
            "smt.mbqi=false");

    private static final Map<String, Option> SWITCHES = Map.of(
            "--produce-models",
            Option.PRODUCE_MODELS,
            "-m",
            Option.PRODUCE_MODELS,
            "--produce-unsat-cores",
            Option.PRODUCE_UNSAT_CORES,
            "--produce-unsat-assumptions",
            Option.PRODUCE_UNSAT_ASSUMPTIONS,
            "--produce-assignments",
            Option.PRODUCE_ASSIGNMENTS,
            "--produce-assertions",
            Option.PRODUCE_ASSERTIONS,
            "--produce-interpolants",
            Option.PRODUCE_INTERPOLANTS,
            "--print-success",
            Option.PRINT_SUCCESS);

    /** The flags that may have their value as the next argument. */
    private static final Set<String> VALUED = Set.of(
            "--tlimit", "--tlimit-per", "--rlimit-per", "--seed", "--random-seed", "--sat-random-seed", "--dialect");

    /** The arguments that are none of these. */
    final List<String> rest = new ArrayList<>();

    final Map<Option, Long> presets = new HashMap<>();
    boolean likeZ3;
    boolean quiet;
    boolean printsModels;

    /** Statistics go to standard output, as z3's do. */
    boolean printsStatistics;

    /** The limit on the whole run, or zero. */
    long runMillis;

    /** Whether that limit ends the run as z3's does, and not as cvc5's. */
    boolean runEndsLikeZ3;

    PeerFlags(String[] args) {
        for (int i = 0; i < args.length; i++) {
            String arg = VALUED.contains(args[i]) && i + 1 < args.length ? args[i] + "=" + args[++i] : args[i];
            int separator = arg.startsWith("-") && !arg.startsWith("--") ? arg.indexOf(':') : arg.indexOf('=');
            if (!IDLE.contains(arg)
                    && !(separator < 0
                            ? takeSwitch(arg)
                            : takeValued(arg.substring(0, separator), arg.substring(separator + 1)))) {
                rest.add(arg);
            }
        }
        if (quiet) {
            presets.put(Option.PRINT_WARNING, 0L);
        }
        for (int i = rest.size() - 1; likeZ3 && i >= 0; i--) {
            if (isParameter(rest.get(i))) {
                rest.remove(i);
            }
        }
        if (likeZ3 || printsModels) {
            presets.putIfAbsent(Option.PRODUCE_MODELS, 1L);
        }
    }

    private boolean takeSwitch(String flag) {
        switch (flag) {
            case "-q", "--quiet" -> quiet = true;
            case "-st" -> printsStatistics = true;
            case "-model", "--dump-models" -> printsModels = true;
            case "-version" -> rest.add("--version");
            case "--check-models" -> rest.add("--check");
            default -> {
                if (!SWITCHES.containsKey(flag)) {
                    return false;
                }
                presets.put(SWITCHES.get(flag), 1L);
            }
        }
        return true;
    }

    private boolean takeValued(String flag, String value) {
        switch (flag) {
            case "--dialect" -> likeZ3 = isFirstOf(flag, value, "z3", "standard");
            case "-T", "--tlimit" -> {
                runEndsLikeZ3 = flag.equals("-T");
                runMillis = Math.min(number(flag, value), Long.MAX_VALUE / 1000) * (runEndsLikeZ3 ? 1000 : 1);
            }
            case "-t", "timeout", "--tlimit-per" -> presets.put(Option.TIMEOUT, number(flag, value));
            case "rlimit", "--rlimit-per" -> presets.put(Option.REPRODUCIBLE_RESOURCE_LIMIT, number(flag, value));
            case "-rs", "smt.random_seed", "sat.random_seed", "--seed", "--random-seed", "--sat-random-seed" ->
                presets.put(Option.RANDOM_SEED, number(flag, value));
            case "-memory", "memory_max_size" -> number(flag, value);
            case "model" -> presets.put(Option.PRODUCE_MODELS, isFirstOf(flag, value, "true", "false") ? 1L : 0L);
            case "unsat_core" ->
                presets.put(Option.PRODUCE_UNSAT_CORES, isFirstOf(flag, value, "true", "false") ? 1L : 0L);
            case "smtlib2_compliant" ->
                presets.put(Option.PRINT_SUCCESS, isFirstOf(flag, value, "true", "false") ? 1L : 0L);
            case "-file" -> rest.add(value);
            default -> {
                return false;
            }
        }
        return true;
    }

    private static boolean isFirstOf(String flag, String value, String first, String second) {
        if (!value.equals(first) && !value.equals(second)) {
            throw Rejection.invalid(flag + " takes " + first + " or " + second + ", not " + value);
        }
        return value.equals(first);
    }

    private static long number(String flag, String value) {
        boolean digits = !value.isEmpty();
        for (int i = 0; i < value.length(); i++) {
            digits &= Spelling.isDigit(value.charAt(i));
        }
        if (!digits) {
            throw Rejection.invalid(flag + " takes a whole number, not " + (value.isEmpty() ? "nothing" : value));
        }
        return value.length() > 18 ? Long.MAX_VALUE : Long.parseLong(value);
    }

    /** Whether an argument is one of z3's tuning parameters, and not a flag or a file with an equals sign in its name. */
    private static boolean isParameter(String arg) {
        return arg.indexOf('=') > 0
                && !arg.startsWith("-")
                && !arg.contains("/")
                && !arg.endsWith(".smt2")
                && !new File(arg).exists();
    }
}
