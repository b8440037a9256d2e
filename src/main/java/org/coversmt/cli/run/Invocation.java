package org.coversmt.cli.run;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.coversmt.session.options.Settings;
import org.coversmt.support.Rejection;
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
 * @param drawing the file for a picture of the net, or null
 * @param settings what the interpreter needs to know
 * @param flags those of z3 and cvc5
 */
public record Invocation(
        @Nullable String reply,
        @Nullable String file,
        Language language,
        List<String> preloaded,
        boolean usesJsmtlib,
        boolean showsStatistics,
        boolean showsInvariant,
        @Nullable String drawing,
        Settings settings,
        PeerFlags flags) {
    /** What a file is written in. */
    public enum Language {
        SMTLIB,
        VMT,
        MCMT,
        PNML;

        /** Whether the interpreter reads it. */
        public boolean isScript() {
            return this == SMTLIB || this == VMT;
        }
    }

    /**
     * Reads the arguments, or raises a {@link Rejection}. The usual ones need no option parser, which takes time to
     * load.
     */
    public static Invocation of(String[] args) {
        PeerFlags flags = new PeerFlags(args);
        List<String> rest = flags.rest;
        if (rest.size() > 1 || (rest.size() == 1 && rest.get(0).startsWith("-"))) {
            return Arguments.parse(flags);
        }
        String file = rest.isEmpty() ? null : rest.get(0);
        return new Invocation(
                null,
                file,
                languageOf(file),
                List.of(),
                false,
                false,
                false,
                null,
                new Settings(flags.presets, false, flags.likeZ3, null),
                flags);
    }

    static Language languageOf(@Nullable String file) {
        String name = file == null ? "" : file.toLowerCase(Locale.ROOT);
        return name.endsWith(".vmt")
                ? Language.VMT
                : name.endsWith(".pnml") || name.endsWith(".pnmlx") ? Language.PNML : Language.SMTLIB;
    }

    /** Opens a file that the command line names. */
    public static InputStream open(String file) {
        try {
            return new FileInputStream(file);
        } catch (FileNotFoundException failure) {
            throw Rejection.invalid("cannot read " + failure.getMessage());
        }
    }
}
