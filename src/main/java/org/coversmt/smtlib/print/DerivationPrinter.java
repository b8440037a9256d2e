package org.coversmt.smtlib.print;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.coversmt.cover.job.Derivation;
import org.coversmt.session.names.Signature;
import org.coversmt.system.Rule;
import org.coversmt.term.Term;

/** Explains a cover in the notation of the paper, as comment lines on the diagnostic channel. */
public final class DerivationPrinter implements Derivation {
    private final Consumer<String> lines;
    private final MathNotation notation;

    private DerivationPrinter(Signature signature, Consumer<String> lines) {
        this.lines = lines;
        this.notation = new MathNotation(signature);
    }

    public static Derivation to(Signature signature, Consumer<String> lines) {
        return new DerivationPrinter(signature, lines);
    }

    @Override
    public void conjunction(List<Term> literals) {
        line("Cover of " + (literals.isEmpty() ? "⊤" : notation.join(literals, " ∧ ")));
    }

    @Override
    public void definition(Term variable, Term value) {
        line("  Definition: " + notation.of(variable) + " := " + notation.of(value));
    }

    @Override
    public void consequence(Term formula) {
        line("  Congruence closure: " + notation.of(formula));
    }

    @Override
    public void fact(Step fact) {
        String literal = fact.isContradiction() ? "⊥" : literal(fact);
        List<Term> conditions = fact.conditions();
        String constrained = conditions.isEmpty() ? literal : literal + " ‖ {" + notation.join(conditions, ", ") + "}";
        StringJoiner premises = new StringJoiner(", ", " (", ")").setEmptyValue("");
        fact.premises().forEach(premise -> premises.add(String.valueOf(premise.number())));
        line(StringUtils.leftPad(fact.number() + ". ", 6) + StringUtils.rightPad(constrained, 40) + "  "
                + name(fact.rule()) + premises);
    }

    @Override
    public void instances(List<Term> instances) {
        instances.forEach(instance -> line("Axiom instance: " + notation.of(instance)));
    }

    @Override
    public void caseSplit(Term formula) {
        line("Cases, one for each model found, of " + notation.of(formula));
    }

    @Override
    public void note(String remark) {
        line(remark);
    }

    @Override
    public void result(Term cover) {
        line("Result, without what is redundant: " + notation.of(cover));
    }

    private String literal(Step fact) {
        if (fact.right().isTrue() || fact.right().isFalse()) {
            return (fact.right().isTrue() ? "" : "¬") + notation.of(fact.left());
        }
        return notation.of(fact.left()) + (fact.isEquation() ? " = " : " ≠ ") + notation.of(fact.right());
    }

    private static String name(Rule rule) {
        return switch (rule) {
            case FLATTENING -> "Flattening";
            case SUPERPOSITION_RIGHT -> "Superposition Right";
            case SUPERPOSITION_LEFT -> "Superposition Left";
            case REFLEXION -> "Superposition Left, Reflexion";
            case DEMODULATION -> "Demodulation";
            case RESOLUTION -> "Resolution";
            case PARAMODULATION -> "Paramodulation";
            case EXT_UNDEF -> "Ext(undef)";
        };
    }

    private void line(String text) {
        lines.accept("; " + text.replace('\n', ' '));
    }
}
