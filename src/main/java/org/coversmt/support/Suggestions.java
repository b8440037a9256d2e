package org.coversmt.support;

import java.util.Arrays;
import java.util.Collection;
import org.apache.commons.lang3.StringUtils;

/** Finds what a misspelt name was meant to be. */
public final class Suggestions {
    private Suggestions() {}

    /** The end of an error message that offers the nearest candidate, or nothing if none is near. */
    public static String hint(String misspelt, Collection<String> candidates) {
        int allowed = misspelt.length() < 3 ? 1 : 2;
        String best = null;
        int bestDistance = allowed + 1;
        for (String candidate : candidates) {
            int distance = candidate.equalsIgnoreCase(misspelt)
                    ? 0
                    : isSwap(misspelt, candidate) ? 1 : distance(misspelt, candidate, allowed);
            boolean near = distance >= 0 && distance < misspelt.length();
            if (near
                    && (distance < bestDistance
                            || (distance == bestDistance && best != null && candidate.compareTo(best) < 0))) {
                best = candidate;
                bestDistance = distance;
            }
        }
        if (best == null) {
            return "";
        }
        return "; did you mean "
                + (best.startsWith(":") || best.startsWith("-") || Spelling.isReserved(best)
                        ? best
                        : Spelling.symbol(best))
                + "?";
    }

    /** Whether two words differ only in the order of two neighbouring letters, which is one slip and not two. */
    private static boolean isSwap(String typed, String meant) {
        int first = StringUtils.indexOfDifference(typed, meant);
        return first >= 0
                && typed.length() == meant.length()
                && first + 1 < typed.length()
                && typed.charAt(first) == meant.charAt(first + 1)
                && typed.charAt(first + 1) == meant.charAt(first)
                && typed.substring(first + 2).equals(meant.substring(first + 2));
    }

    /**
     * Whether a word is another with a slip of the fingers: a letter wrong or two swapped, or in a long word two
     * letters wrong.
     */
    public static boolean isSlip(String typed, String meant) {
        char[] first = typed.toCharArray();
        char[] second = meant.toCharArray();
        Arrays.sort(first);
        Arrays.sort(second);
        return distance(typed, meant, meant.length() > 7 || Arrays.equals(first, second) ? 2 : 1) >= 0;
    }

    // Its successor is in Commons Text, a dependency that this one call does not justify.
    @SuppressWarnings("deprecation")
    private static int distance(String first, String second, int allowed) {
        return StringUtils.getLevenshteinDistance(first, second, allowed);
    }
}
