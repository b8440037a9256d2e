package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import org.coversmt.cover.Abduction;
import org.coversmt.cover.Covers;
import org.coversmt.cover.job.Derivation;
import org.coversmt.cover.job.Elimination;
import org.coversmt.session.Session;
import org.coversmt.session.names.Signature;
import org.coversmt.session.options.Option;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.DerivationPrinter;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The commands that answer with covers, projections and formulas without quantifiers. */
final class CoverCommands {
    private final Session session;
    private final @Nullable Derivation derivation;

    CoverCommands(Session session, Channels channels, Totals totals) {
        this.session = session;
        this.derivation = listener(session, channels);
        totals.covers++;
    }

    static @Nullable Derivation listener(Session session, Channels channels) {
        if (!session.options().isOn(Option.EXPLAIN_COVERS)) {
            return null;
        }
        return DerivationPrinter.to(
                session.signature(),
                line -> channels.write(session.options().text(Option.DIAGNOSTIC_OUTPUT_CHANNEL), line));
    }

    String getCover(SExpr call) {
        SExpr first = call.get(1);
        boolean listsSymbols = first.is(":eliminate") || first.is(":keep");
        Covers covers = covers(call, listsSymbols ? 2 : 1, listsSymbols);
        return print(
                listsSymbols
                        ? covers.of(session.stack().formulas(), elimination(covers, call, 1))
                        : covers.ofExistential(new TermReader(session).formula(first)));
    }

    String simplify(SExpr call) {
        Term term = new TermReader(session).read(call.get(1));
        return print(withGiven(session.covers().simplifying(), call, 1).simplified(term));
    }

    private Covers covers(SExpr call, int arguments, boolean ofAssertions) {
        return withGiven(session.covers().exact(ofAssertions, derivation), call, arguments);
    }

    /** Reads what follows so many arguments. */
    private Covers withGiven(Covers covers, SExpr call, int arguments) {
        if (call.size() == arguments + 1) {
            return covers;
        }
        if (call.size() != arguments + 3 || !call.get(arguments + 1).is(":given")) {
            throw Rejection.invalid("expected " + Command.named(call.get(0)).syntax());
        }
        return covers.given(new TermReader(session).formula(call.get(arguments + 2)));
    }

    String getProjection(SExpr call) {
        if (!call.get(1).is(":eliminate") && !call.get(1).is(":keep")) {
            throw call.get(1).expected(":eliminate or :keep");
        }
        Covers covers = session.covers().exact(true, derivation);
        return print(session.covers().projection(covers, elimination(covers, call, 1)));
    }

    String getCompletionQe(SExpr call) {
        return print(session.covers()
                .exact(false, derivation)
                .inModelCompletion(new TermReader(session).formula(call.get(1))));
    }

    String getQe(SExpr call) {
        return print(covers(call, 1, false).withoutQuantifiers(new TermReader(session).formula(call.get(1))));
    }

    private Elimination elimination(Covers covers, SExpr call, int keyword) {
        boolean keeps = call.get(keyword).is(":keep");
        List<Symbol> symbols = new ArrayList<>();
        for (SExpr name : call.get(keyword + 1).listItems("a list of symbols")) {
            if (!isUndef(name)) {
                addDeclared(name, symbols);
            } else if (!keeps) {
                throw name.invalid("undef cannot be eliminated, because the axioms mention it");
            }
        }
        return keeps ? covers.keeping(symbols) : covers.eliminating(symbols);
    }

    private boolean isUndef(SExpr name) {
        return session.isUndefName(
                name.size() == 3 && name.startsWith("as") ? name.get(1).text() : name.text());
    }

    /** Adds every symbol of a name. */
    private void addDeclared(SExpr name, List<Symbol> symbols) {
        Signature signature = session.signature();
        List<Object> meanings = signature.meanings(name.symbol("the name of a declared symbol"));
        if (meanings.isEmpty()) {
            throw name.invalid(
                    "unknown symbol " + name + signature.hint(name.text(), signature.termNames(), List.of()));
        }
        for (Object meaning : meanings) {
            if (!(meaning instanceof Symbol symbol)) {
                throw name.invalid(name + " is defined, not declared; list the declared symbols of its definition");
            }
            symbols.add(symbol);
        }
    }

    private String print(Term cover) {
        return TermPrinter.of(session).print(cover);
    }

    String getQeDisjunct(SExpr call) {
        return print(session.covers()
                .exact(true, derivation)
                .oneCase(
                        new TermReader(session).formula(call.get(1)),
                        session.stack().formulas()));
    }

    String getAbduct(SExpr call) {
        String name = Spelling.symbol(Identifiers.newName(call.get(1)));
        if (call.size() > 3
                && !(call.size() == 5 && (call.get(3).is(":keep") || call.get(3).is(":eliminate")))) {
            throw call.get(3).isList()
                    ? call.get(3).unsupported("a grammar is not supported; list the symbols with :keep")
                    : Rejection.invalid("expected " + Command.GET_ABDUCT.syntax());
        }
        Covers covers = session.covers().exact(true, derivation);
        Abduction abduction =
                covers.abduction(session.stack().formulas(), new TermReader(session).formula(call.get(2)));
        Term abduct = call.size() == 3 ? abduction.overFewSymbols() : abduction.over(elimination(covers, call, 3));
        return abduct == null ? "fail" : "(define-fun " + name + " () Bool " + print(abduct) + ")";
    }
}
