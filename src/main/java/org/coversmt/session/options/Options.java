package org.coversmt.session.options;

import org.coversmt.cover.interpolation.Strength;
import org.coversmt.cover.job.CoverSettings;
import org.coversmt.optimize.Priority;
import org.coversmt.support.Rejection;
import org.coversmt.verify.Search;

/** The values of the options. */
public final class Options {
    private final String[] texts = new String[Option.values().length];

    /** Numerals, and one for true, kept beside the texts because every command reads some. */
    private final long[] numbers = new long[texts.length];

    public Options(Settings settings) {
        for (Option option : Option.values()) {
            Long preset = settings.presets().get(option);
            if (preset == null) {
                set(
                        option,
                        option.initial,
                        option.type == Option.Type.NUMERAL
                                ? Long.parseLong(option.initial)
                                : option.initial.equals("true") ? 1 : 0);
            } else {
                set(option, preset);
            }
        }
    }

    public boolean isOn(Option option) {
        return numbers[option.ordinal()] != 0;
    }

    public long number(Option option) {
        return numbers[option.ordinal()];
    }

    public String text(Option option) {
        return texts[option.ordinal()];
    }

    public void set(Option option, boolean on) {
        set(option, String.valueOf(on), on ? 1 : 0);
    }

    public void set(Option option, long number) {
        set(
                option,
                switch (option.type) {
                    case BOOL -> String.valueOf(number != 0);
                    case CHOICE -> option.words().get((int) number);
                    default -> String.valueOf(number);
                },
                number);
    }

    public void set(Option option, String text, long number) {
        texts[option.ordinal()] = text;
        numbers[option.ordinal()] = number;
    }

    public void require(Option option) {
        if (!isOn(option)) {
            throw Rejection.invalid("this command needs (set-option " + option.keyword() + " true)"
                    + (option.earlyOnly ? " at the start of the script" : ""));
        }
    }

    public void set(Option option, Enum<?> choice) {
        set(option, choice.ordinal());
    }

    public CoverSettings coverSettings() {
        return new CoverSettings(
                CoverSettings.Form.values()[(int) number(Option.COVER_FORM)],
                CoverSettings.Method.values()[(int) number(Option.COVER_METHOD)]);
    }

    public Priority priority() {
        return Priority.values()[(int) number(Option.OPT_PRIORITY)];
    }

    public Search safetySearch() {
        return Search.values()[(int) number(Option.SAFETY_SEARCH)];
    }

    public Strength interpolantStrength() {
        return Strength.values()[(int) number(Option.INTERPOLANT_STRENGTH)];
    }
}
