package org.coversmt.session;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The options, with their defaults as SMT-LIB text. */
public enum Option {
    DIAGNOSTIC_OUTPUT_CHANNEL(Type.STRING, "stderr", false),
    GLOBAL_DECLARATIONS(Type.BOOL, "false", true),
    PRINT_SUCCESS(Type.BOOL, "false", false),
    PRODUCE_ASSERTIONS(Type.BOOL, "false", true),
    PRODUCE_ASSIGNMENTS(Type.BOOL, "false", true),
    PRODUCE_INTERPOLANTS(Type.BOOL, "false", true),
    PRODUCE_MODELS(Type.BOOL, "false", true),
    PRODUCE_PROOFS(Type.BOOL, "false", true),
    PRODUCE_UNSAT_ASSUMPTIONS(Type.BOOL, "false", true),
    PRODUCE_UNSAT_CORES(Type.BOOL, "false", true),
    RANDOM_SEED(Type.NUMERAL, "0", false),
    REGULAR_OUTPUT_CHANNEL(Type.STRING, "stdout", false),
    REPRODUCIBLE_RESOURCE_LIMIT(Type.NUMERAL, "0", false),
    VERBOSITY(Type.NUMERAL, "0", false),
    UNDEF(Type.BOOL, "false", true),
    PRINT_LET(Type.BOOL, "true", false),
    EXPLAIN_COVERS(Type.BOOL, "false", false),
    TIMEOUT(Type.NUMERAL, "0", false),
    INCREMENTAL(Type.BOOL, "true", false);

    public enum Type {
        BOOL,
        NUMERAL,
        STRING
    }

    public final Type type;
    final String initial;

    /** Whether it can be changed only before the first declaration, assertion, push or check. */
    public final boolean earlyOnly;

    Option(Type type, String initial, boolean earlyOnly) {
        this.type = type;
        this.initial = initial;
        this.earlyOnly = earlyOnly;
    }

    public String keyword() {
        return ":" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static @Nullable Option find(String keyword) {
        for (Option option : values()) {
            if (option.keyword().equals(keyword)) {
                return option;
            }
        }
        return keyword.equals(":interactive-mode") ? PRODUCE_ASSERTIONS : null;
    }
}
