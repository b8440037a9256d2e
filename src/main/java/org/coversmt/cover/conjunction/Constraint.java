package org.coversmt.cover.conjunction;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.coversmt.term.Kind;
import org.coversmt.term.Term;
import org.coversmt.term.TermFactory;
import org.coversmt.term.formula.Junctions;
import org.jspecify.annotations.Nullable;

/**
 * A conjunction of kept conditions, none of which follows from the earlier ones by transitivity. A condition that is
 * no equality counts as an equality with true or false. Constraints are short, so searches are linear.
 */
public final class Constraint {
    public static final Constraint NONE = new Constraint(new Term[0], new Term[0], new Term[0]);

    private final Term[] conditions;

    /** Each of these is equal to the representative beside it, which is not among them. */
    private final Term[] members;

    private final Term[] representatives;

    private Constraint(Term[] conditions, Term[] members, Term[] representatives) {
        this.conditions = conditions;
        this.members = members;
        this.representatives = representatives;
    }

    /** The conjuncts of a kept formula, or null if they plainly cannot hold. */
    public static @Nullable Constraint of(TermFactory terms, Term formula) {
        return NONE.withAll(terms, Junctions.conjuncts(terms, formula));
    }

    public List<Term> conditions() {
        return Collections.unmodifiableList(Arrays.asList(conditions));
    }

    public int size() {
        return conditions.length;
    }

    /** Both constraints, or null if they plainly cannot hold together. */
    @Nullable
    public Constraint and(TermFactory terms, Constraint other) {
        return size() == 0 ? other : withAll(terms, Arrays.asList(other.conditions));
    }

    /** This constraint and one more condition, or null if they plainly cannot hold together. */
    @Nullable
    public Constraint with(TermFactory terms, Term condition) {
        boolean equality = condition.kind() == Kind.EQUAL;
        Term first = find(equality ? condition.arg(0) : condition.atom());
        Term second = find(equality ? condition.arg(1) : terms.bool(!condition.isNegation()));
        if (first == second) {
            return this;
        }
        if (first.isValue() && second.isValue()) {
            return null;
        }
        Term absorbed = first.isValue() ? second : first;
        Term representative = first.isValue() ? first : second;
        Term[] newRepresentatives = append(representatives, representative);
        for (int i = 0; i < members.length; i++) {
            newRepresentatives[i] = representatives[i] == absorbed ? representative : representatives[i];
        }
        return new Constraint(append(conditions, condition), append(members, absorbed), newRepresentatives);
    }

    public boolean equates(Term first, Term second) {
        return find(first) == find(second);
    }

    public boolean entails(Constraint other) {
        for (int i = 0; i < other.members.length; i++) {
            if (!equates(other.members[i], other.representatives[i])) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Constraint withAll(TermFactory terms, List<Term> more) {
        Constraint constraint = this;
        for (int i = 0; constraint != null && i < more.size(); i++) {
            constraint = constraint.with(terms, more.get(i));
        }
        return constraint;
    }

    private Term find(Term term) {
        for (int i = 0; i < members.length; i++) {
            if (members[i] == term) {
                return representatives[i];
            }
        }
        return term;
    }

    private static Term[] append(Term[] array, Term item) {
        Term[] longer = Arrays.copyOf(array, array.length + 1);
        longer[array.length] = item;
        return longer;
    }
}
