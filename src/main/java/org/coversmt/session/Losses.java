package org.coversmt.session;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.collect.ListMap;
import org.jspecify.annotations.Nullable;

/**
 * The one record of lost commands, which every command that answers consults. An entry lasts as long as its command
 * would have: to the end of its level, or, if that is {@link #GLOBAL}, until {@code reset}.
 */
public final class Losses {
    public static final int GLOBAL = -1;

    /** For an obligation that is not, or not only, one property. */
    public static final long ANY_PROPERTY = -1;

    /** For a question that no property bears on. */
    public static final long NO_PROPERTY = -2;

    /** A name that a lost command would have introduced, as a sort or as a term. */
    private record Name(String name) {}

    /** An obligation with the number of its property. */
    private record Property(long number) {}

    private record Entry(Object key, int level) {}

    // By loss, name or property: why it was lost, oldest first.
    private final ListMap<Object, String> scoped = new ListMap<>();
    private ListMap<Object, String> global = new ListMap<>();
    private final List<Entry> trail = new ArrayList<>();
    private final Set<String> quantifiedNames = new HashSet<>();
    private boolean logicUnsupported;

    /** Notes a loss. {@code cause} says where and why, for later messages. */
    public void note(Loss loss, int level, String cause) {
        if (loss == Loss.OBLIGATION) {
            noteProperty(ANY_PROPERTY, level, cause);
        } else {
            add(loss, level, cause);
        }
    }

    public void noteProperty(long number, int level, String cause) {
        add(Loss.OBLIGATION, level, cause);
        add(new Property(number), level, cause);
    }

    /** Notes a name. If it may stand for a {@code quantified} formula, an assertion that uses it may be an axiom. */
    public void noteName(String name, boolean quantified, int level, String cause) {
        add(new Name(name), level, cause);
        if (quantified) {
            quantifiedNames.add(name);
        } else if (scoped.get(new Name(name)).size()
                        + global.get(new Name(name)).size()
                == 1) {
            quantifiedNames.remove(name);
        }
    }

    /** Under a logic that the solver lacks, no failed assertion can be told from a typing mistake. */
    public void setLogicUnsupported(boolean unsupported) {
        logicUnsupported = unsupported;
    }

    public boolean isLogicUnsupported() {
        return logicUnsupported;
    }

    public boolean has(Loss loss) {
        return causeOf(loss) != null;
    }

    /** Where and why the oldest such loss happened, or null if there is none. */
    public @Nullable String causeOf(Loss loss) {
        return first(loss);
    }

    public @Nullable String causeOfName(String name) {
        return isEmpty() ? null : first(new Name(name));
    }

    public boolean mayBeQuantified(String name) {
        return causeOfName(name) != null && quantifiedNames.contains(name);
    }

    /** The same for the obligations that bear on one property, or on all. */
    public @Nullable String causeOfObligation(long property) {
        if (property == ANY_PROPERTY) {
            return causeOf(Loss.OBLIGATION);
        }
        String own = first(new Property(property));
        return own != null ? own : first(new Property(ANY_PROPERTY));
    }

    /** Forgets the losses of this level and of those within it. */
    void forgetFrom(int level) {
        while (!trail.isEmpty() && trail.get(trail.size() - 1).level() >= level) {
            scoped.removeLast(trail.remove(trail.size() - 1).key());
        }
    }

    /** Forgets every loss, because the user says that those commands were not meant. */
    public void forgetAll() {
        forgetFrom(0);
        global = new ListMap<>();
    }

    public boolean isEmpty() {
        return trail.isEmpty() && global.keys().isEmpty();
    }

    private void add(Object key, int level, String cause) {
        (level == GLOBAL ? global : scoped).add(key, cause);
        if (level != GLOBAL) {
            trail.add(new Entry(key, level));
        }
    }

    private @Nullable String first(Object key) {
        List<String> causes = global.get(key).isEmpty() ? scoped.get(key) : global.get(key);
        return causes.isEmpty() ? null : causes.get(0);
    }
}
