package org.coversmt.smtlib.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.coversmt.cover.job.Derivation;
import org.coversmt.session.Session;
import org.coversmt.session.names.Signature;
import org.coversmt.session.options.Option;
import org.coversmt.session.query.Eliminations;
import org.coversmt.session.query.Selection;
import org.coversmt.smtlib.output.Channels;
import org.coversmt.smtlib.print.DerivationPrinter;
import org.coversmt.smtlib.print.TermPrinter;
import org.coversmt.smtlib.read.Identifiers;
import org.coversmt.smtlib.read.TermReader;
import org.coversmt.smtlib.syntax.SExpr;
import org.coversmt.support.Rejection;
import org.coversmt.support.Spelling;
import org.coversmt.term.Subterms;
import org.coversmt.term.Symbol;
import org.coversmt.term.Term;
import org.jspecify.annotations.Nullable;

/** The commands that answer with covers, projections and formulas without quantifiers. */
final class CoverCommands {
    private final Session session;
    private final Channels channels;
    private final Eliminations formulas;

    CoverCommands(Session session, Channels channels, Totals totals) {
        this.session = session;
        this.channels = channels;
        formulas = new Eliminations(session, listener(session, channels));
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
        Eliminations asked = withGiven(call, listsSymbols ? 2 : 1);
        if (!listsSymbols) {
            return print(asked.cover(formula(first)).formula());
        }
        Selection selection = selection(call, 1);
        return print(selection, asked.coverOfAssertions(selection).formula());
    }

    String simplify(SExpr call) {
        Term term = new TermReader(session).read(call.get(1));
        return print(withGiven(call, 1).simplified(term));
    }

    private Term formula(SExpr written) {
        return new TermReader(session).formula(written);
    }

    /** Reads what follows so many arguments. */
    private Eliminations withGiven(SExpr call, int arguments) {
        if (call.size() == arguments + 1) {
            return formulas;
        }
        if (call.size() != arguments + 3 || !call.get(arguments + 1).is(":given")) {
            throw Rejection.invalid("expected " + Command.named(call.get(0)).syntax());
        }
        return formulas.given(formula(call.get(arguments + 2)));
    }

    String getProjection(SExpr call) {
        if (!call.get(1).is(":eliminate") && !call.get(1).is(":keep")) {
            throw call.get(1).expected(":eliminate or :keep");
        }
        Selection selection = selection(call, 1);
        return print(selection, formulas.projection(selection));
    }

    String getCompletionQe(SExpr call) {
        return print(formulas.inModelCompletion(formula(call.get(1))));
    }

    String getQe(SExpr call) {
        return print(withGiven(call, 1).equivalent(formula(call.get(1))));
    }

    private Selection selection(SExpr call, int keyword) {
        boolean keeps = call.get(keyword).is(":keep");
        List<Symbol> symbols = new ArrayList<>();
        for (SExpr name : call.get(keyword + 1).listItems("a list of symbols")) {
            if (!isUndef(name)) {
                addDeclared(name, symbols);
            } else if (!keeps) {
                throw name.invalid("undef cannot be eliminated, because the axioms mention it");
            }
        }
        return new Selection(keeps, symbols);
    }

    private boolean isUndef(SExpr name) {
        return session.isUndefName(
                name.size() == 3 && name.startsWith("as") ? name.get(1).text() : name.text());
    }

    /** Adds every symbol of a name. */
    private void addDeclared(SExpr name, List<Symbol> symbols) {
        Signature signature = session.signature();
        List<Object> meanings = signature.meanings(name.symbol("the name of a declared symbol"));
        if (meanings.isEmpty()
                && (signature.sortFamily(name.text()) != null || signature.sortNamed(name.text()) != null)) {
            throw name.invalid(name + " is a sort; list the constants and functions that have it");
        }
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

    /** An axiom can keep a symbol that a list of those to keep leaves out, which may be just the one to hide. */
    private String print(Selection selection, Term answer) {
        if (selection.keeps() && !session.workspace().axioms().hasOnlyEnumerations()) {
            Set<Symbol> unlisted = Subterms.symbols(List.of(answer));
            selection.symbols().forEach(unlisted::remove);
            List<String> names = unlisted.stream()
                    .filter(symbol -> symbol.role() == Symbol.Role.DECLARED)
                    .map(Symbol::toString)
                    .toList();
            if (!names.isEmpty()) {
                Interpreter.warn(
                        session,
                        channels,
                        "the answer mentions " + String.join(", ", names)
                                + ": :keep also keeps what axioms mention; to hide a column, name it in :eliminate");
            }
        }
        return print(answer);
    }

    private String print(Term cover) {
        return TermPrinter.of(session).print(cover);
    }

    String getQeDisjunct(SExpr call) {
        return print(formulas.oneCase(formula(call.get(1))));
    }

    String getAbduct(SExpr call) {
        String name = Spelling.symbol(Identifiers.newName(call.get(1)));
        if (call.size() > 3
                && !(call.size() == 5 && (call.get(3).is(":keep") || call.get(3).is(":eliminate")))) {
            throw call.get(3).isList()
                    ? call.get(3).unsupported("a grammar is not supported; list the symbols with :keep")
                    : Rejection.invalid("expected " + Command.GET_ABDUCT.syntax());
        }
        Term abduct = formulas.abduct(formula(call.get(2)), call.size() == 3 ? null : selection(call, 3));
        session.answers().setAbduct(name, abduct);
        return definition(name, abduct);
    }

    String getAbductNext() {
        String name = session.answers().abductName();
        if (name == null) {
            throw Rejection.invalid(
                    "this needs a get-abduct, with no check or change to the assertions or declarations since");
        }
        List<Term> given = session.answers().abducts();
        Term next = given.isEmpty()
                ? null
                : formulas.nextAbduct(given.stream().map(session.terms()::adopt).toList());
        if (next != null) {
            given.add(next);
        }
        return definition(name, next);
    }

    private String definition(String name, @Nullable Term abduct) {
        return abduct == null ? "fail" : "(define-fun " + name + " () Bool " + print(abduct) + ")";
    }
}
