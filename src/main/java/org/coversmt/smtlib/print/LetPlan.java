package org.coversmt.smtlib.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.coversmt.support.collect.IntVector;
import org.coversmt.term.Term;
import org.coversmt.term.TermIntMap;
import org.coversmt.term.formula.Chains;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which subterms to bind with {@code let}, from the leaves up: one is bound if that saves characters. The
 * bindings form as few nested groups as their dependencies allow. Subterms are known by their indexes.
 */
final class LetPlan {
    /** The characters of {@code (let () )}. */
    private static final int GROUP_COST = 9;

    /** The characters around one binding: two parentheses and two spaces. */
    private static final int BINDING_COST = 4;

    private static final long TOO_LONG = Integer.MAX_VALUE;

    private final TermIntMap subterms;
    private final String[] heads;
    private final @Nullable String[] names;
    private final List<IntVector> groups = new ArrayList<>();
    private long length;

    LetPlan(TermIntMap subterms, String[] heads, boolean usesLet, Naming naming) {
        this.subterms = subterms;
        this.heads = heads;
        names = new String[subterms.size()];
        long treeLength = treeLength();
        if (usesLet) {
            bindShared(naming);
        }
        if (!usesLet || length >= treeLength) {
            Arrays.fill(names, null);
            groups.clear();
            length = treeLength;
        }
    }

    @Nullable
    String name(int index) {
        return names[index];
    }

    /** The bound subterms, outermost group first. */
    List<IntVector> groups() {
        return groups;
    }

    /** About how long the text will be. */
    long length() {
        return length;
    }

    private long treeLength() {
        long[] lengths = new long[names.length];
        for (int index = 0; index < lengths.length; index++) {
            lengths[index] = ownLength(index, lengths);
        }
        return lengths[lengths.length - 1];
    }

    private long ownLength(int index, long[] lengths) {
        Term term = subterms.key(index);
        long own = heads[index].length() + (term.arity() == 0 ? 0 : 2L + term.arity());
        for (int i = 0; i < Chains.arity(term); i++) {
            own += lengths[subterms.indexOf(Chains.arg(term, i))];
        }
        return Math.min(own, TOO_LONG);
    }

    private void bindShared(Naming naming) {
        int[] uses = new int[names.length];
        boolean[] isLocal = new boolean[names.length];
        Set<String> clashing = new HashSet<>();
        // From the root down, since the links of a chain may not be written at all.
        uses[names.length - 1] = 1;
        for (int index = names.length - 1; index >= 0; index--) {
            Term term = subterms.key(index);
            for (int i = 0; uses[index] > 0 && i < Chains.arity(term); i++) {
                int arg = subterms.indexOf(Chains.arg(term, i));
                uses[arg]++;
                isLocal[arg] |= term.isQuantifier() && i + 1 < term.arity();
            }
            if (heads[index].startsWith("?")) {
                clashing.add(heads[index]);
            }
        }
        long[] lengths = new long[names.length];
        // How many groups must be open before a subterm can be written.
        int[] depths = new int[names.length];
        int number = 0;
        String name = null;
        for (int index = 0; index < names.length; index++) {
            Term term = subterms.key(index);
            for (int i = 0; i < term.arity(); i++) {
                int arg = subterms.indexOf(term.arg(i));
                depths[index] = Math.max(depths[index], depths[arg]);
                // All groups stand outside every quantifier, so nothing with a bound variable can be in one.
                isLocal[index] |= isLocal[arg];
            }
            lengths[index] = ownLength(index, lengths);
            while (name == null || clashing.contains(name) || naming.isTaken(name)) {
                name = "?" + ++number;
            }
            long cost = BINDING_COST
                    + (depths[index] == groups.size() ? GROUP_COST : 0)
                    + (uses[index] + 1L) * name.length();
            if (term.arity() > 0 && !isLocal[index] && (uses[index] - 1L) * lengths[index] > cost) {
                bind(index, depths[index]++, name, lengths[index]);
                lengths[index] = name.length();
                name = null;
            }
        }
        length += lengths[names.length - 1];
    }

    private void bind(int index, int group, String name, long ownLength) {
        if (group == groups.size()) {
            groups.add(new IntVector());
            length += GROUP_COST;
        }
        groups.get(group).add(index);
        names[index] = name;
        length += ownLength + name.length() + BINDING_COST;
    }
}
