package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.session.Loss;
import org.coversmt.session.Losses;
import org.coversmt.session.Session;
import org.coversmt.session.names.Annotation;
import org.coversmt.session.names.Definition;
import org.coversmt.smtlib.read.Attributes;
import org.coversmt.smtlib.read.NumberTheory;
import org.coversmt.smtlib.read.OtherSpellings;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a command that failed would have added, from its text, and notes that in the session. The command is
 * <em>lost</em> if its author may have meant it: it lies outside what the solver decides, or uses a name that was lost,
 * or asserts under a logic that the solver lacks. A part of a transition system is missed whatever made it fail.
 */
final class LostCommand {

    private final Session session;
    private final Losses losses;
    private final SExpr call;
    private final String head;
    private final @Nullable Effect effect;
    private final List<SExpr> parts;
    private final String cause;

    private LostCommand(Session session, SExpr call, String cause) {
        this.session = session;
        this.losses = session.losses();
        this.call = call;
        head = call.size() == 0 ? "" : call.get(0).text();
        effect = Effect.meantBy(head);
        parts = call.parts();
        this.cause = cause;
    }

    /** Notes a failure. The call is null if nothing is known of the command. */
    static void note(Session session, @Nullable SExpr call, Rejection rejection, String place) {
        if (call != null) {
            new LostCommand(session, call, place).note(rejection.isUnsupported());
        } else if (rejection.isUnsupported()) {
            session.loseAssertion(true, "a command too large to read");
            session.losses().note(Loss.OBLIGATION, session.stack().depth(), "a command too large to read");
        }
    }

    /** The names that a command would have introduced. */
    static List<String> names(SExpr call) {
        Effect effect = call.size() == 0 ? null : Effect.meantBy(call.get(0).text());
        List<String> names = new ArrayList<>();
        if (effect == Effect.DECLARES && call.size() > 1 && call.get(1).isSymbol()) {
            names.add(call.get(1).text());
        }
        for (SExpr part : call.parts()) {
            for (int i = 0; i < part.size(); i++) {
                boolean introduced =
                        effect == Effect.DECLARES_DATATYPES ? part != call || i > 0 : followsNamingAttribute(part, i);
                if (introduced && part.get(i).isSymbol()) {
                    names.add(part.get(i).text());
                }
            }
        }
        for (SExpr declaration : effect == Effect.DEFINES_SEVERAL && call.size() > 1
                ? call.get(1).items()
                : List.<SExpr>of()) {
            if (declaration.size() > 0) {
                names.add(declaration.get(0).text());
            }
        }
        return names;
    }

    private static boolean followsNamingAttribute(SExpr list, int index) {
        return index > 0
                && (list.get(index - 1).is(":named") || list.get(index - 1).is(":next"));
    }

    private void note(boolean unsupported) {
        boolean foreign = Effect.ofForeign(head) != null;
        Command command = Command.find(head);
        if (command != null && !command.effect.extendsProblem()) {
            return;
        }
        noteSystemParts();
        boolean asserts = effect == Effect.ASSERTS;
        if (asserts) {
            losses.note(Loss.RESTRICTION, session.stack().depth(), cause);
        }
        if (foreign
                || (command != null
                        && (unsupported
                                || (asserts && losses.isLogicUnsupported())
                                || parts.stream().anyMatch(this::isLostName)))) {
            noteLost(asserts, foreign || parts.stream().anyMatch(this::mayBeQuantified));
        }
    }

    private void noteLost(boolean asserts, boolean quantified) {
        if (asserts) {
            session.loseAssertion(quantified, cause);
        } else {
            losses.note(
                    Loss.COMMAND,
                    effect != null && effect.introducesNames()
                            ? session.declarationLevel()
                            : session.stack().depth(),
                    cause);
        }
        for (String name : names(call)) {
            if (effect != Effect.DECLARES_DATATYPES || isNewInDatatype(name)) {
                losses.noteName(name, quantified, session.declarationLevel(), cause);
            }
        }
    }

    /** The declaration of a datatype also mentions the sorts of its fields. */
    private boolean isNewInDatatype(String name) {
        boolean legacy = head.equals("declare-datatypes") && call.size() == 3 && OtherSpellings.isLegacyDatatypes(call);
        boolean declaredHere = call.size() > 1
                && (call.get(1).text().equals(name)
                        || call.get(legacy ? 2 : 1).items().stream()
                                .anyMatch(sort ->
                                        sort.size() > 0 && sort.get(0).text().equals(name)));
        return declaredHere
                || (session.signature().sortFamily(name) == null
                        && NumberTheory.sort(name) == null
                        && !List.of("Array", "Tuple", "Nullable").contains(name));
    }

    private boolean isLostName(SExpr part) {
        String name = part.text().startsWith("is-") && !session.signature().hasTermName(part.text())
                ? part.text().substring("is-".length())
                : part.text();
        return part.isSymbol()
                && (losses.causeOfName(part.text()) != null
                        || losses.causeOfName(name) != null
                        || (part.is("par") && effect != Effect.DECLARES_DATATYPES));
    }

    private boolean mayBeQuantified(SExpr part) {
        return part.is("forall")
                || part.is("exists")
                || part.startsWith("lambda")
                || part.startsWith("eqrange")
                || (part.size() == 3 && part.startsWith("_") && part.get(1).is("map"))
                || (part.isSymbol()
                        && (losses.mayBeQuantified(part.text())
                                || session.signature().meanings(part.text()).stream()
                                        .anyMatch(meaning -> meaning instanceof Definition definition
                                                && definition.hasQuantifier())));
    }

    private void noteSystemParts() {
        int level = session.declarationLevel();
        for (SExpr list : parts) {
            for (int i = 0; i < list.size(); i++) {
                String keyword =
                        list.get(i).type() == SExpr.Type.KEYWORD ? list.get(i).text() : "";
                Annotation.Role role = Annotation.Role.of(keyword);
                if (role == Annotation.Role.PROPERTY) {
                    boolean numbered = i + 1 < list.size() && list.get(i + 1).type() == SExpr.Type.NUMERAL;
                    losses.noteProperty(numbered ? list.get(i + 1).numeral("") : Losses.ANY_PROPERTY, level, cause);
                    continue;
                }
                if (role != null) {
                    noteLost(role, level);
                } else if ((!keyword.isEmpty() && Attributes.isForeign(keyword)) || isBareAnnotation(list, i)) {
                    losses.note(Loss.RESTRICTION, level, cause);
                    losses.note(Loss.OBLIGATION, level, cause);
                }
            }
        }
    }

    private void noteLost(Annotation.Role role, int level) {
        if (role == Annotation.Role.ACTION || role == Annotation.Role.TRANS || role == Annotation.Role.SORT) {
            losses.note(role == Annotation.Role.ACTION ? Loss.ACTION : Loss.FREEDOM, level, cause);
        }
        if (role.restricts) {
            losses.note(Loss.RESTRICTION, level, cause);
        }
        if (role.obliges) {
            losses.note(Loss.OBLIGATION, level, cause);
        }
    }

    /** An annotated term in a definition whose attribute is missing, or lacks its colon. */
    private boolean isBareAnnotation(SExpr list, int position) {
        return position == 0
                && list.startsWith("!")
                && !head.equals("assert")
                && list.items().stream().noneMatch(item -> item.type() == SExpr.Type.KEYWORD);
    }
}
