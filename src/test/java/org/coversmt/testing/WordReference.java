package org.coversmt.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The meaning of terms with words, from the standard's own definitions. It shares no code with the product. */
public final class WordReference {
    /** A word. A truth value or an integer has the width zero. */
    public record Value(BigInteger number, int width) {
        public static Value word(long number, int width) {
            return wrap(BigInteger.valueOf(number), width);
        }

        static Value wrap(BigInteger number, int width) {
            return new Value(number.mod(BigInteger.TWO.pow(width)), width);
        }

        static Value truth(boolean holds) {
            return new Value(holds ? BigInteger.ONE : BigInteger.ZERO, 0);
        }

        public boolean holds() {
            return number.signum() != 0;
        }

        boolean isNegative() {
            return number.testBit(width - 1);
        }

        BigInteger signed() {
            return isNegative() ? number.subtract(BigInteger.TWO.pow(width)) : number;
        }

        Value like(BigInteger other) {
            return wrap(other, width);
        }

        Value negatedIf(boolean condition) {
            return condition ? like(number.negate()) : this;
        }

        Value magnitude() {
            return negatedIf(isNegative());
        }

        @Override
        public String toString() {
            return "(_ bv" + number + " " + width + ")";
        }
    }

    private WordReference() {}

    /** A unary function or an array has a word for its value, which holds its entries side by side. */
    public static Value of(Sexp term, Map<String, Value> values) {
        if (term.isAtom()) {
            return atom(term.atom(), values);
        }
        Sexp head = term.items().get(0);
        String name = head.isAtom() ? head.atom() : head.argument(0).atom();
        if (name.equals("_")) {
            return Value.wrap(
                    new BigInteger(term.argument(0).atom().substring(2)),
                    Integer.parseInt(term.argument(1).atom()));
        }
        if (name.equals("let")) {
            Map<String, Value> inner = new HashMap<>(values);
            term.argument(0).items().forEach(binding -> inner.put(binding.head(), of(binding.argument(0), values)));
            return of(term.argument(1), inner);
        }
        List<Value> args = new ArrayList<>();
        term.arguments().forEach(argument -> args.add(of(argument, values)));
        Value first = args.get(0);
        if (!head.isAtom()) {
            return indexed(
                    name,
                    Integer.parseInt(head.argument(1).atom()),
                    Integer.parseInt(head.items().get(head.items().size() - 1).atom()),
                    first);
        }
        return values.containsKey(name) ? entry(values.get(name), first) : connective(name, args);
    }

    private static Value entry(Value table, Value index) {
        return index.like(table.number.shiftRight(index.number.intValue() * index.width));
    }

    private static Value atom(String text, Map<String, Value> values) {
        if (text.startsWith("#")) {
            int bits = text.startsWith("#x") ? 4 : 1;
            return new Value(new BigInteger(text.substring(2), 1 << bits), bits * (text.length() - 2));
        }
        return text.equals("true") || text.equals("false")
                ? Value.truth(text.equals("true"))
                : Character.isDigit(text.charAt(0))
                        ? new Value(new BigInteger(text), 0)
                        : Objects.requireNonNull(values.get(text), text);
    }

    private static Value indexed(String name, int first, int last, Value a) {
        return switch (name) {
            case "extract" -> Value.wrap(a.number.shiftRight(last), first - last + 1);
            case "zero_extend" -> new Value(a.number, a.width + first);
            case "sign_extend" -> Value.wrap(a.signed(), a.width + first);
            case "repeat" -> first == 1 ? a : binary("concat", a, indexed(name, first - 1, last, a));
            case "rotate_left" ->
                first == 0
                        ? a
                        : indexed(
                                name,
                                first - 1,
                                last,
                                a.like(a.number.shiftLeft(1).add(a.number.shiftRight(a.width - 1))));
            case "rotate_right" -> indexed("rotate_left", first * (a.width - 1), last, a);
            case "int_to_bv", "int2bv" -> Value.wrap(a.number, first);
            default -> throw new AssertionError(name);
        };
    }

    private static Value connective(String name, List<Value> args) {
        Value a = args.get(0);
        Value b = args.get(args.size() - 1);
        return switch (name) {
            case "not" -> Value.truth(!a.holds());
            case "and" -> Value.truth(args.stream().allMatch(Value::holds));
            case "or" -> Value.truth(args.stream().anyMatch(Value::holds));
            case "=>" -> Value.truth(!a.holds() || b.holds());
            case "=" -> Value.truth(new HashSet<>(args).size() == 1);
            case "xor", "distinct" -> Value.truth(new HashSet<>(args).size() == args.size());
            case "ite" -> args.get(a.holds() ? 1 : 2);
            case "select" -> entry(a, b);
            case "store" ->
                a.like(a.number.add(b.number
                        .subtract(entry(a, args.get(1)).number)
                        .shiftLeft(args.get(1).number.intValue() * b.width)));
            case "-" -> new Value(args.size() == 1 ? a.number.negate() : a.number.subtract(b.number), 0);
            case "bvnot" -> a.like(a.number.not());
            case "bvneg" -> a.negatedIf(true);
            case "bvnego" -> overflows(a, a.signed().negate());
            case "ubv_to_int", "bv2nat" -> new Value(a.number, 0);
            case "sbv_to_int" -> new Value(a.signed(), 0);
            default -> binary(name, a, b);
        };
    }

    private static Value overflows(Value like, BigInteger exact) {
        return Value.truth(!like.like(exact).signed().equals(exact));
    }

    private static Value binary(String name, Value a, Value b) {
        BigInteger power =
                BigInteger.TWO.pow(b.number.min(BigInteger.valueOf(a.width)).intValue());
        return switch (name) {
            case "concat" -> new Value(a.number.shiftLeft(b.width).add(b.number), a.width + b.width);
            case "bvand" -> a.like(a.number.and(b.number));
            case "bvor" -> a.like(a.number.or(b.number));
            case "bvxor" -> a.like(a.number.xor(b.number));
            case "bvnand", "bvnor", "bvxnor" ->
                a.like(binary(name.replace("xn", "x").replace("bvn", "bv"), a, b)
                        .number
                        .not());
            case "bvcomp" -> Value.word(a.equals(b) ? 1 : 0, 1);
            case "bvadd" -> a.like(a.number.add(b.number));
            case "bvsub" -> a.like(a.number.subtract(b.number));
            case "bvmul" -> a.like(a.number.multiply(b.number));
            case "bvudiv" -> a.like(b.holds() ? a.number.divide(b.number) : BigInteger.ONE.negate());
            case "bvurem" -> b.holds() ? a.like(a.number.mod(b.number)) : a;
            case "bvsdiv" -> binary("bvudiv", a.magnitude(), b.magnitude()).negatedIf(a.isNegative() != b.isNegative());
            case "bvsrem" -> binary("bvurem", a.magnitude(), b.magnitude()).negatedIf(a.isNegative());
            case "bvsmod" -> {
                Value rest = binary("bvsrem", a, b);
                yield rest.holds() && a.isNegative() != b.isNegative() ? binary("bvadd", rest, b) : rest;
            }
            case "bvshl" -> a.like(a.number.multiply(power));
            case "bvlshr" -> a.like(a.number.divide(power));
            case "bvashr" ->
                a.isNegative()
                        ? a.like(a.like(a.number.not()).number.divide(power).not())
                        : binary("bvlshr", a, b);
            default -> predicate(name, a, b);
        };
    }

    private static Value predicate(String name, Value a, Value b) {
        int order = name.startsWith("bvs") ? a.signed().compareTo(b.signed()) : a.number.compareTo(b.number);
        return switch (name) {
            case "bvult", "bvslt", "bvusubo" -> Value.truth(order < 0);
            case "bvule", "bvsle" -> Value.truth(order <= 0);
            case "bvugt", "bvsgt" -> Value.truth(order > 0);
            case "bvuge", "bvsge" -> Value.truth(order >= 0);
            case "bvuaddo" -> Value.truth(a.number.add(b.number).bitLength() > a.width);
            case "bvumulo" -> Value.truth(a.number.multiply(b.number).bitLength() > a.width);
            case "bvsaddo" -> overflows(a, a.signed().add(b.signed()));
            case "bvssubo" -> overflows(a, a.signed().subtract(b.signed()));
            case "bvsmulo" -> overflows(a, a.signed().multiply(b.signed()));
            case "bvsdivo" -> b.holds() ? overflows(a, a.signed().divide(b.signed())) : Value.truth(false);
            default -> throw new AssertionError(name);
        };
    }

    /** Every way to give values to some names, by their widths. */
    public static List<Map<String, Value>> assignments(Map<String, Integer> widths) {
        List<Map<String, Value>> all = List.of(Map.of());
        for (Map.Entry<String, Integer> name : new TreeMap<>(widths).entrySet()) {
            all = all.stream()
                    .flatMap(known -> IntStream.range(0, 1 << name.getValue())
                            .mapToObj(number ->
                                    with(known, Map.of(name.getKey(), Value.word(number, name.getValue())))))
                    .toList();
        }
        return all;
    }

    public static Map<String, Value> with(Map<String, Value> known, Map<String, Value> more) {
        Map<String, Value> both = new HashMap<>(known);
        both.putAll(more);
        return both;
    }
}
