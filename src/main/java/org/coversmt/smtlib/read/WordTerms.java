package org.coversmt.smtlib.read;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.term.Sort;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.WordOperator;
import org.coversmt.term.WordSort;
import org.coversmt.term.Words;
import org.jspecify.annotations.Nullable;

/** Checks and builds the terms of the theory of bit-vectors, in the standard's spellings and in z3's. Errors have no place yet. */
public final class WordTerms {
    /** The operators without indexes. */
    public static final Set<String> NAMES = Set.of(
            ("bvnot bvneg bvand bvor bvxor bvnand bvnor bvxnor bvcomp bvadd bvsub bvmul bvudiv bvurem bvsdiv bvsrem"
                            + " bvsmod bvshl bvlshr bvashr concat bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvnego bvuaddo bvsaddo bvumulo"
                            + " bvsmulo bvusubo bvssubo bvsdivo ubv_to_int sbv_to_int bv2nat bv2int bvredor bvredand bvumul_noovfl"
                            + " bvsmul_noovfl bvsmul_noudfl ext_rotate_left ext_rotate_right")
                    .split(" ", -1));

    /** The operators with indexes. */
    public static final Set<String> INDEXED = Set.of(
            "extract",
            "zero_extend",
            "sign_extend",
            "repeat",
            "rotate_left",
            "rotate_right",
            "int_to_bv",
            "int2bv",
            "nat2bv",
            "bv2int",
            "bit2bool");

    private static final Set<String> UNARY =
            Set.of("bvnot", "bvneg", "bvnego", "ubv_to_int", "sbv_to_int", "bv2nat", "bv2int", "bvredor", "bvredand");
    private static final Set<String> CHAINED =
            Set.of("bvand", "bvor", "bvxor", "bvxnor", "bvadd", "bvsub", "bvmul", "concat");
    private static final Map<String, WordOperator> OWN = new HashMap<>();

    static {
        for (WordOperator operator : WordOperator.values()) {
            OWN.put(operator.spelling(), operator);
        }
    }

    private final TermFactory terms;
    private final Words words;

    public WordTerms(TermFactory terms) {
        this.terms = terms;
        words = terms.words();
    }

    /** The sort {@code (_ BitVec n)}, or null if an indexed sort is another. */
    static @Nullable Sort sort(SExpr indexed) {
        if (indexed.size() < 2 || !indexed.get(1).is("BitVec")) {
            return null;
        }
        if (indexed.size() != 3) {
            throw indexed.expected("(_ BitVec WIDTH)");
        }
        return WordSort.of(WordSort.checked(
                index(indexed.get(2)).min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue()));
    }

    private static BigInteger index(SExpr numeral) {
        if (numeral.type() != SExpr.Type.NUMERAL) {
            throw numeral.expected("a numeral");
        }
        return new BigInteger(numeral.text());
    }

    /** Whether an indexed identifier is one of this theory. */
    static boolean isIndexed(SExpr identifier) {
        return identifier.size() > 2
                && identifier.get(1).isSymbol()
                && (INDEXED.contains(identifier.get(1).text())
                        || isDecimalValue(identifier.get(1).text()));
    }

    /** Whether the head of an application is an operator of this theory. */
    static boolean isOperator(SExpr head) {
        SExpr name = head.startsWith("as") && head.size() == 3 ? head.get(1) : head;
        return name.isSymbol() ? NAMES.contains(name.text()) : name.startsWith("_") && isIndexed(name);
    }

    private static boolean isDecimalValue(String name) {
        return name.startsWith("bv") && hasDigits(name, 10);
    }

    /** Whether a token has digits, and nothing else, after its first two characters. */
    private static boolean hasDigits(String text, int radix) {
        for (int i = 2; i < text.length(); i++) {
            if (text.charAt(i) > 'z' || Character.digit(text.charAt(i), radix) < 0) {
                return false;
            }
        }
        return text.length() > 2;
    }

    /** The value {@code #x...} or {@code #b...}. */
    Term literal(SExpr token) {
        String text = token.text();
        boolean hex = text.startsWith("#x");
        if (!(hex || text.startsWith("#b")) || !hasDigits(text, hex ? 16 : 2)) {
            throw token.expected("#x and hexadecimal digits, or #b and binary ones");
        }
        Sort sort = WordSort.of(WordSort.checked((text.length() - 2L) * (hex ? 4 : 1)));
        return words.value(new BigInteger(text.substring(2), hex ? 16 : 2), sort);
    }

    Term applyIndexed(SExpr identifier, Term[] args) {
        List<BigInteger> indexes = new ArrayList<>();
        for (int i = 2; i < identifier.size(); i++) {
            indexes.add(index(identifier.get(i)));
        }
        return applyIndexed(identifier.get(1).text(), indexes, args);
    }

    /** Applies an operator with indexes, none of which is negative, or makes the value {@code (_ bvN width)}. */
    public Term applyIndexed(String name, List<BigInteger> indexes, Term... args) {
        int wanted = name.equals("extract") ? 2 : 1;
        if (indexes.size() != wanted) {
            throw Rejection.invalid(
                    name + " takes " + (wanted == 1 ? "one index" : "two indexes") + ", not " + indexes.size());
        }
        int first = indexes.get(0).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
        if (isDecimalValue(name)) {
            CoreTheory.checkArguments(terms, name, List.of(), args);
            return words.value(new BigInteger(name.substring(2)), WordSort.of(WordSort.checked(first)));
        }
        if (name.endsWith("bv")) {
            CoreTheory.checkArguments(terms, name, List.of(Sort.INT), args);
            return words.fromInteger(args[0], WordSort.of(WordSort.checked(first)));
        }
        requireWords(name, args, 1);
        Term word = args[0];
        int width = word.width();
        return switch (name) {
            case "extract", "bit2bool" -> {
                if (first >= width || indexes.get(wanted - 1).compareTo(indexes.get(0)) > 0) {
                    throw Rejection.invalid(
                            name + " needs indexes that do not rise and are less than the width, which is " + width);
                }
                yield wanted == 1
                        ? words.bit(first, word)
                        : words.extract(first, indexes.get(1).intValue(), word);
            }
            case "zero_extend", "sign_extend" ->
                words.extend(name.equals("sign_extend"), WordSort.checked((long) first + width) - width, word);
            case "repeat" -> words.repeat(WordSort.checked((long) first * width) / width, word);
            case "rotate_left", "rotate_right" ->
                words.rotate(
                        indexes.get(0).mod(BigInteger.valueOf(width)).intValue()
                                * (name.equals("rotate_left") ? 1 : -1),
                        word);
            case "bv2int" -> words.toNatural(word);
            default -> throw Rejection.invalid("unknown operator " + name);
        };
    }

    /** Applies one of {@link #NAMES}. */
    public Term apply(String name, Term... args) {
        requireWords(name, args, UNARY.contains(name) ? 1 : CHAINED.contains(name) ? Math.max(1, args.length) : 2);
        if (UNARY.contains(name)) {
            return unary(name, args[0]);
        }
        Term result = args[0];
        for (int i = 1; i < args.length; i++) {
            if (name.equals("concat")) {
                WordSort.checked((long) result.width() + args[i].width());
            } else if (args[i].sort() != args[0].sort()) {
                throw Rejection.invalid("argument " + (i + 1) + " of " + name + " must have sort " + args[0].sort()
                        + ", but has sort " + args[i].sort());
            }
            WordOperator own = OWN.get(name);
            result = own != null ? words.apply(own, result, args[i]) : derived(name, result, args[i]);
        }
        return result;
    }

    private static void requireWords(String name, Term[] args, int count) {
        if (args.length != count) {
            throw Rejection.invalid(CoreTheory.wrongCount(name, count, args.length));
        }
        for (int i = 0; i < count; i++) {
            if (!args[i].sort().isWord()) {
                throw Rejection.invalid("argument " + (i + 1) + " of " + name + " must be a bit-vector, but has sort "
                        + args[i].sort());
            }
        }
    }

    private Term unary(String name, Term word) {
        return switch (name) {
            case "bvnot" -> words.not(word);
            case "bvneg" -> words.negate(word);
            case "bvnego" -> terms.equal(word, words.least(word.sort(), true));
            case "bvredor" -> asBit(terms.not(terms.equal(word, words.value(0, word.sort()))));
            case "bvredand" -> asBit(terms.equal(word, words.value(-1, word.sort())));
            case "sbv_to_int" ->
                terms.ite(
                        isNegative(word),
                        terms.arithmetic()
                                .subtract(
                                        words.toNatural(word),
                                        terms.arithmetic().numeral(Words.count(word.width()), Sort.INT)),
                        words.toNatural(word));
            default -> words.toNatural(word);
        };
    }

    private Term derived(String name, Term a, Term b) {
        return switch (name) {
            case "bvnand" -> words.not(words.apply(WordOperator.AND, a, b));
            case "bvnor" -> words.not(words.apply(WordOperator.OR, a, b));
            case "bvxnor" -> words.not(words.apply(WordOperator.XOR, a, b));
            case "bvcomp" -> asBit(terms.equal(a, b));
            case "bvugt", "bvuge", "bvsgt", "bvsge" ->
                words.apply(WordOperator.order(name.startsWith("bvs"), name.endsWith("t")), b, a);
            case "bvusubo" -> words.apply(WordOperator.ULT, a, b);
            case "bvsdivo" -> terms.and(unary("bvnego", a), terms.equal(b, words.value(-1, b.sort())));
            case "bvumul_noovfl" -> terms.not(words.apply(WordOperator.UMULO, a, b));
            case "bvsmul_noovfl", "bvsmul_noudfl" ->
                terms.not(terms.and(
                        words.apply(WordOperator.SMULO, a, b),
                        terms.withSign(terms.equal(isNegative(a), isNegative(b)), name.endsWith("ovfl"))));
            default -> rotated(name.equals("ext_rotate_left"), a, words.apply(WordOperator.UREM, b, b.width()));
        };
    }

    private Term rotated(boolean left, Term word, Term distance) {
        Term rest = words.apply(WordOperator.SUB, words.value(word.width(), word.sort()), distance);
        return words.apply(
                WordOperator.OR,
                words.apply(WordOperator.SHL, word, left ? distance : rest),
                words.apply(WordOperator.LSHR, word, left ? rest : distance));
    }

    private Term isNegative(Term word) {
        return words.apply(WordOperator.SLT, word, 0);
    }

    private Term asBit(Term formula) {
        return terms.ite(formula, words.value(1, WordSort.of(1)), words.value(0, WordSort.of(1)));
    }
}
