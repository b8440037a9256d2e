package org.coversmt.session.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.coversmt.cover.interpolation.Strength;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.optimize.Priority;
import org.coversmt.verify.Search;
import org.jspecify.annotations.Nullable;

/** The options, with their defaults as SMT-LIB text. */
@SuppressWarnings("ImmutableEnumChecker") // The array of choices never leaves this class.
public enum Option {
    DIAGNOSTIC_OUTPUT_CHANNEL(Type.STRING, "stderr", false),
    GLOBAL_DECLARATIONS(Type.BOOL, "false", true),
    PRINT_SUCCESS(Type.BOOL, "false", false),
    PRODUCE_ASSERTIONS(Type.BOOL, "false", true),
    PRODUCE_ASSIGNMENTS(Type.BOOL, "false", true),
    PRODUCE_INTERPOLANTS(Type.BOOL, "false", true),
    PRODUCE_MODELS(Type.BOOL, "false", false),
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
    COVER_FORM(CoverSettings.Form.values()),
    COVER_METHOD(CoverSettings.Method.values()),
    INTERPOLANT_STRENGTH(Strength.values()),
    SAFETY_SEARCH(Search.values()),
    TIMEOUT(Type.NUMERAL, "0", false),
    INCREMENTAL(Type.BOOL, "true", false),
    PRODUCE_ABDUCTS(Type.BOOL, "false", false),
    PRINT_WARNING(Type.BOOL, "true", false),
    EXACT_DECIMALS(Type.BOOL, "false", false),
    PP_DECIMAL(Type.BOOL, "false", false),
    PP_DECIMAL_PRECISION(Type.NUMERAL, "10", false),
    OPT_PRIORITY(Priority.values());

    /** What a value of an option looks like. */
    public enum Type {
        BOOL,
        NUMERAL,
        STRING,
        /** One of some words. Its number is its place among them. */
        CHOICE
    }

    public final Type type;
    public final String initial;

    /** Whether it can be changed only before the first declaration, assertion, push or check. */
    public final boolean earlyOnly;

    private final Enum<?>[] choices;

    /** An option that takes the name of one of some constants, at first that of the first. */
    Option(Enum<?>[] choices) {
        this.type = Type.CHOICE;
        this.initial = choices[0].name().toLowerCase(Locale.ROOT);
        this.earlyOnly = false;
        this.choices = choices;
    }

    Option(Type type, String initial, boolean earlyOnly) {
        this.choices = new Enum<?>[0];
        this.type = type;
        this.initial = initial;
        this.earlyOnly = earlyOnly;
    }

    /** The words that an option of type {@link Type#CHOICE} takes. */
    public List<String> words() {
        List<String> words = new ArrayList<>();
        for (Enum<?> choice : choices) {
            words.add(choice.name().toLowerCase(Locale.ROOT));
        }
        return words;
    }

    public String keyword() {
        String word = name().toLowerCase(Locale.ROOT);
        // z3 writes a module, a dot, and a name with underscores.
        int module = word.startsWith("pp_") || word.startsWith("opt_") ? word.indexOf('_') : -1;
        return ":"
                + (module < 0 ? word.replace('_', '-') : word.substring(0, module) + "." + word.substring(module + 1));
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
