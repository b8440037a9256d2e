package org.coversmt.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.coversmt.session.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks for.
 *
 * @param reply the whole output, for {@code --help} and {@code --version}
 * @param file the script or specification, or null for standard input
 * @param language what the file is
 * @param preloaded scripts to run first
 * @param usesJsmtlib whether scripts are read by jSMTLIB's parser
 * @param showsStatistics whether to end with statistics on standard error
 * @param showsInvariant whether {@code safe} is followed by the invariant
 * @param settings what the interpreter needs to know
 */
record Invocation(
        @Nullable String reply,
        @Nullable String file,
        Language language,
        List<String> preloaded,
        boolean usesJsmtlib,
        boolean showsStatistics,
        boolean showsInvariant,
        Settings settings) {
    enum Language {
        SMTLIB,
        VMT,
        MCMT
    }

    /** What clients pass to other solvers to get what is always so here. */
    static final Set<String> IDLE_FLAGS =
            Set.of("-in", "-smt2", "-i", "--incremental", "--lang=smt2", "--lang=smt2.6", "-nw");

    /** Reads the arguments, or raises a {@link Rejection}. The usual ones need no option parser, which takes time to load. */
    static Invocation of(String[] args) {
        List<String> rest = new ArrayList<>();
        for (String arg : args) {
            if (!IDLE_FLAGS.contains(arg)) {
                rest.add(arg);
            }
        }
        if (rest.size() > 1 || (rest.size() == 1 && rest.get(0).startsWith("-"))) {
            return Arguments.parse(rest.toArray(new String[0]));
        }
        String file = rest.isEmpty() ? null : rest.get(0);
        return new Invocation(null, file, languageOf(file), List.of(), false, false, false, Settings.defaults());
    }

    static Language languageOf(@Nullable String file) {
        return file != null && file.toLowerCase(Locale.ROOT).endsWith(".vmt") ? Language.VMT : Language.SMTLIB;
    }
}
