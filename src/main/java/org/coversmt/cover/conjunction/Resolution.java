package org.coversmt.cover.conjunction;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Job;
import org.coversmt.support.collect.IntTuple;

/**
 * The last step of the paper's algorithm for unary functions and relations: {@code R(e, y)} and {@code not R(e, z)}
 * give {@code y != z}. One pass over pairs of entries is the whole job whenever no pair can give a variable a value,
 * so it also serves n-ary functions whose values are all named.
 */
final class Resolution {
    private Resolution() {}

    static boolean isEnough(Residue residue) {
        for (Residue.UndefClass undefClass : residue.undefClasses()) {
            if (undefClass.guard() != null) {
                return false;
            }
        }
        Map<IntTuple, Fact> firstOfPattern = new HashMap<>();
        for (Fact fact : residue.facts()) {
            if (fact.constraint() != Constraint.NONE) {
                return false;
            }
            if (residue.isEntry(fact.left())) {
                Fact first = firstOfPattern.putIfAbsent(residue.pattern(fact.left()), fact);
                if (first != null && (residue.isVariable(first.right()) || residue.isVariable(fact.right()))) {
                    return false;
                }
            } else if (fact.isEquation() || fact.isContradiction() || !residue.isVariable(fact.left())) {
                return false;
            }
        }
        return true;
    }

    static List<Fact> run(Job job, Residue residue) {
        EntryIndex index = new EntryIndex(residue);
        List<Fact> conclusions = new ArrayList<>();
        for (Fact entry : residue.facts()) {
            for (Fact partner : residue.isEntry(entry.left()) ? index.add(entry) : List.<Fact>of()) {
                job.spend(1);
                Constraint constraint = residue.unifier(partner, entry);
                if (constraint != null && !constraint.equates(partner.right(), entry.right())) {
                    Derivation.Rule rule =
                            entry.left().isBool() ? Derivation.Rule.RESOLUTION : Derivation.Rule.SUPERPOSITION_RIGHT;
                    Fact conclusion =
                            new Fact(partner.right(), entry.right(), true, constraint, rule, List.of(partner, entry));
                    residue.announce(conclusion);
                    conclusions.add(conclusion);
                }
            }
        }
        return conclusions;
    }
}
