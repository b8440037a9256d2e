package org.coversmt.cli.run;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.cli.CommandLine;
import org.apache.commons.cli.DefaultParser;
import org.apache.commons.cli.Option;
import org.apache.commons.cli.Options;
import org.apache.commons.cli.ParseException;
import org.apache.commons.cli.UnrecognizedOptionException;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.session.options.Settings;
import org.coversmt.smtlib.command.Product;
import org.coversmt.smtlib.output.EvidenceFiles;
import org.coversmt.support.Rejection;
import org.coversmt.support.Suggestions;
import org.jspecify.annotations.Nullable;

/** The options of the command line. */
final class Arguments {
    private static final BigDecimal MOST_MILLISECONDS = BigDecimal.valueOf(Long.MAX_VALUE);

    /** Clients choose their options by this, and Boogie reads the first number that it finds. */
    private static final String Z3_VERSION = "Z3 version 4.8.12 - as a dialect of ";

    private Arguments() {}

    static Invocation parse(PeerFlags flags) {
        String[] args = flags.rest.toArray(new String[0]);
        Options options = options();
        CommandLine line;
        try {
            line = DefaultParser.builder().setAllowPartialMatching(false).get().parse(options, args);
        } catch (UnrecognizedOptionException unknown) {
            List<String> known = options.getOptions().stream()
                    .map(option -> "--" + option.getLongOpt())
                    .toList();
            throw Rejection.invalid(
                    "unknown option " + unknown.getOption() + Suggestions.hint(unknown.getOption(), known));
        } catch (ParseException wrong) {
            throw Rejection.invalid(StringUtils.uncapitalize(String.valueOf(wrong.getMessage())));
        }
        List<String> files = new ArrayList<>(line.getArgList());
        if (line.hasOption("mcmt")) {
            files.addAll(List.of(line.getOptionValues("mcmt")));
        }
        for (String file : files) {
            if (files.size() > 1 && file.contains("=")) {
                throw Rejection.invalid("unknown parameter " + file);
            }
        }
        if (files.size() > 1) {
            throw Rejection.invalid("give at most one file, not " + String.join(" and ", files));
        }
        String file = files.isEmpty() || files.get(0).equals("-") ? null : files.get(0);
        choice(line, "lang", List.of("smt2", "smt2.6", "smtlib", "smtlib2", "smtlib2.6", "smt"));
        String reply = line.hasOption("help")
                ? usage(options)
                : line.hasOption("version")
                        ? (flags.likeZ3 ? Z3_VERSION : "") + Product.NAME + " " + Product.version()
                        : null;
        if (line.hasOption("timeout")) {
            flags.presets.put(
                    org.coversmt.session.options.Option.TIMEOUT, milliseconds(line.getOptionValue("timeout")));
        }
        List<String> searches = org.coversmt.session.options.Option.SAFETY_SEARCH.words();
        flags.presets.put(org.coversmt.session.options.Option.SAFETY_SEARCH, (long)
                searches.indexOf(choice(line, "search", searches)));
        EvidenceFiles evidence =
                new EvidenceFiles(line.getOptionValue("certificate"), line.getOptionValue("dump-covers"));
        return new Invocation(
                reply,
                file,
                line.hasOption("mcmt") ? Invocation.Language.MCMT : Invocation.languageOf(file),
                line.hasOption("load") ? List.of(line.getOptionValues("load")) : List.of(),
                choice(line, "parser", List.of("native", "jsmtlib")).equals("jsmtlib"),
                line.hasOption("stats"),
                line.hasOption("invariant"),
                drawing(line, file),
                new Settings(flags.presets, line.hasOption("check"), flags.likeZ3, evidence),
                flags);
    }

    private static @Nullable String drawing(CommandLine line, @Nullable String file) {
        if (line.hasOption("draw")
                && (line.hasOption("mcmt") || Invocation.languageOf(file) != Invocation.Language.PNML)) {
            throw Rejection.invalid("--draw needs a .pnml or .pnmlx file");
        }
        return line.getOptionValue("draw");
    }

    private static Options options() {
        return new Options()
                .addOption(valued("timeout", "SECONDS", "stop each command after this long"))
                .addOption(null, "check", false, "verify models, cores, covers, projections and interpolants first")
                .addOption(null, "stats", false, "print statistics on standard error at the end")
                .addOption(valued("parser", "NAME", "read scripts with native (the default) or jsmtlib"))
                .addOption(valued("load", "FILE", "run a script first, for example before the prompt appears"))
                .addOption(valued("search", "NAME", "check safety by backward, unrolling, ic3 or acceleration alone"))
                .addOption(valued("dialect", "z3", "answer as z3 does, for clients that know only z3"))
                .addOption(valued("mcmt", "FILE", "check the safety of an MCMT specification"))
                .addOption(null, "invariant", false, "with --mcmt or a .vmt file, print the invariant after safe")
                .addOption(valued(
                        "certificate",
                        "FILE",
                        "write a script by which another solver confirms a safety or Horn verdict"))
                .addOption(valued("dump-covers", "FILE", "write the cover queries of a safety check as a script"))
                .addOption(valued("draw", "FILE", "write a net for Graphviz, with what is wrong with it marked"))
                .addOption(valued("lang", "smt2", "accepted and ignored, as are -in, -smt2, -i and --incremental"))
                .addOption("h", "help", false, "print this text")
                .addOption(null, "version", false, "print the version");
    }

    private static Option valued(String name, String value, String description) {
        return Option.builder()
                .longOpt(name)
                .hasArg()
                .argName(value)
                .desc(description)
                .get();
    }

    private static String choice(CommandLine line, String option, List<String> allowed) {
        String value = line.getOptionValue(option, allowed.get(0));
        if (!allowed.contains(value)) {
            throw Rejection.invalid("--" + option + " takes "
                    + String.join(" or ", option.equals("lang") ? allowed.subList(0, 2) : allowed) + ", not " + value);
        }
        return value;
    }

    private static long milliseconds(String seconds) {
        if (!seconds.matches("[0-9]+\\.?[0-9]*|\\.[0-9]+")) {
            throw Rejection.invalid("--timeout takes a number of seconds, such as 10 or 0.5, not " + seconds);
        }
        return new BigDecimal(seconds)
                .movePointRight(3)
                .setScale(0, RoundingMode.CEILING)
                .min(MOST_MILLISECONDS)
                .longValue();
    }

    private static String usage(Options options) {
        StringJoiner text = new StringJoiner("\n")
                .add("usage: coversmt [OPTION...] [FILE]")
                .add("")
                .add("Runs an SMT-LIB script from FILE or standard input; on a terminal, starts a REPL.")
                .add("A FILE that ends in .vmt is followed by (check-safety). (help) lists the commands.")
                .add("A FILE that ends in .pnml or .pnmlx is a Petri net with data, and is checked for soundness.")
                .add("");
        for (Option option : options.getOptions()) {
            text.add("  "
                    + StringUtils.rightPad(
                            "--" + option.getLongOpt() + " " + StringUtils.defaultString(option.getArgName()), 20)
                    + option.getDescription());
        }
        return text.add("")
                .add(
                        "The usual flags of z3 and cvc5 are understood: -T:, -t:, -st, -memory:, --tlimit=, --produce-models, -q.")
                .add("JAVA_OPTS reaches the JVM. The exit status is 1 if a command in FILE got an error,")
                .add("and 2 for a wrong command line or an unreadable file.")
                .toString();
    }
}
