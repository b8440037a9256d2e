package org.coversmt.format.pnml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.coversmt.solver.Workspace;
import org.coversmt.support.Rejection;
import org.coversmt.support.limit.Budget;
import org.coversmt.verify.net.Soundness;
import org.coversmt.verify.net.SoundnessChecker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetFileTest {
    private static final String NET = """
        <pnml><net id="n"><page id="g">
        <place id="i"><initialMarking><text>1</text></initialMarking></place><place id="m"/><place id="o"/>
        <transition id="a" guard="x' &gt;= 0"><name><text>Prüfen</text></name></transition>
        <transition id="b" guard="GUARD"/>
        <arc source="i" target="a"/><arc source="a" target="m"/><arc source="m" target="b"/><arc source="b" target="o"/>MORE
        </page><variables><variable type="java.lang.Integer"><name>x</name></variable><variable type="String"><name>s</name></variable></variables></net></pnml>
        """;

    private static String net(String guard, String more) {
        return NET.replace(
                        "GUARD",
                        guard.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;"))
                .replace("MORE", more);
    }

    private static String report(byte[] file, boolean drawn) throws IOException {
        Workspace workspace = Workspace.create(new Budget());
        try {
            NetFile net = new NetFile(new ByteArrayInputStream(file), workspace);
            Soundness found = SoundnessChecker.check(workspace, net.net());
            return drawn ? net.drawing(found) : String.join("\n", net.report(found, workspace.axioms()));
        } catch (Rejection refused) {
            return refused.describe();
        }
    }

    private static String report(String file) throws IOException {
        return report(file.getBytes(StandardCharsets.UTF_8), false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void aFileMeansTheSameHoweverItWasSaved(String encoding) throws IOException {
        String plain = net("x < 5", "");
        String saved = "<?xml version='1.0' encoding='" + encoding.replaceAll("x-|LE-BOM", "") + "'?>"
                + plain.replaceAll("<(/?)(\\w)", "<$1p:$2")
                        .replace("<p:pnml>", "<p:pnml xmlns:p='urn:p'>")
                        .replace(
                                "<p:page id=\"g\">",
                                "<p:page><p:toolspecific><p:place id='i'/></p:toolspecific><p:page>")
                        .replace("</p:page>", "</p:page></p:page>");
        assertTrue(report(plain).contains("Prüfen at [i]: x' < 5"), report(plain));
        assertEquals(report(plain), report(saved.getBytes(Charset.forName(encoding)), false));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        TRUE || x < 0 && false      # sound
        !(x < 0) && s == ""         # sound
        x_r * 2 - 1 >= -1 && s != "a" # sound
        x <                         # line 4 column 1: the guard of the transition b cannot be read: it ends where a value is expected
        (x < 1                      # a parenthesis is never closed
        y > 0                       # unknown variable y
        x = 1                       # unexpected = 1
        s < "a"                     # < takes numbers, not a string
        x * x > 0                   # * needs a constant factor
        (x + 1) / 2.0 >= 0.5        # sound
        x >= 1.0 / 3 - 1            # sound
        x / 2 < 1.0                 # a division of integers
        x                           # a guard must be true or false
        """)
    void guardsAreReadOrRefusedWithTheirCause(String guard, String expected) throws IOException {
        String report = report(net(guard, ""));
        assertTrue(expected.equals("sound") ? report.startsWith("sound") : report.contains(expected), report);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '`', textBlock = """
        <arc source='m' target='b'><arctype><text>inhibitor</text></arctype></arc> # No run fires b
        <arc source='m' target='b'><type value='transport'/></arc> # the type transport
        <arc source='a' target='m'><inscription><text>2</text></inscription></arc> # finishes cleanly: no
        <arc source='i' target='nowhere'/> # the target nowhere of this arc is no place or transition
        <place id='full'><capacity><text>1</text></capacity></place> # capacity is not supported
        <place id='full' capacity='1'/> # capacity is not supported
        <place id='p' initialMarking='1'/><arc source='p' target='b' inscription='2'/> # No run fires b
        <place id='p' initialMarking='2'/><arc source='p' target='b' inscription='2'/> # no dead transition: yes
        <place id='p'><initialMarking><token><value>0</value></token></initialMarking></place> # token in this initialMarking
        <place id='p'><initialMarking><text/></initialMarking></place><arc source='p' target='b'/> # No run fires b
        <place id='p'><initialMarking><graphics/></initialMarking></place><arc source='p' target='b'/> # No run fires b
        <place id='p'><initialMarking/></place><arc source='p' target='b'/> # no dead transition: yes
        <transition id='c' guard=''><guard>false</guard></transition> # No run fires c
        <transition id='c' guard='true'><guard>false</guard></transition> # more than one guard
        <transition id='c'><guard><expression>false</expression></guard></transition> # expression in this guard
        <variables><variable type='int'><name>y</name><maxValue>1</maxValue></variable></variables><transition id='c' guard='y_w > 1'/> # No run fires c
        <transition id='c' xmlns:z='urn:z' z:id='7' guard='false'/> # No run fires c
        <transition id='c'><name>k</name></transition><transition id='d'><name>k</name></transition><transition id='k (c)'/> # no dead transition: yes
        <finalmarkings><marking><place idref='m'>1</place></marking><marking><place idref='o'>1</place></marking></finalmarkings> # several final markings
        <transition id='more'/><arc source='m' target='more'/><arc source='more' target='m'><name><text>2</text></name></arc> # finishes cleanly: no
        """)
    void whatChangesTheMeaningIsReadOrRefusedByName(String more, String expected) throws IOException {
        String report = report(net("true", more));
        assertTrue(report.contains(expected), report);
    }

    @Test
    void noEntityIsReadAndNoFileIsTooDeep(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("name"), "hidden");
        String report = report("<!DOCTYPE pnml [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>"
                + net("x < 5", "").replace("Prüfen", "&e;"));
        assertTrue(report.startsWith("line ") && !report.contains("hidden"), report);
        assertTrue(report("<a>".repeat(100_000)).contains("at most 200 deep"));
        assertTrue(report(net("(".repeat(50_000) + "true" + ")".repeat(50_000), ""))
                .startsWith("sound"));
    }

    @Test
    void anEntityIsNotDroppedFromAGuard() throws IOException {
        String doctype = "<!DOCTYPE pnml SYSTEM 'none.dtd'><!-- &other; -->";
        assertTrue(report(doctype + net("x >= 0", "")).startsWith("sound"));
        String report = report(doctype + net("x > SIGN1", "").replace("SIGN", "&minus;"));
        assertTrue(report.contains("line 4 column 1: the entity minus"), report);
    }

    @Test
    void adviceWithARemainderCanBePastedBack() throws IOException {
        String stuck = net("floorMod(x + 1, 4) == 2 && floorDiv(x, 4) >= 0", "");
        String condition = report(stuck).replaceAll("(?s).*Prüfen at \\[i]: ", "");
        assertTrue(condition.contains("floorMod"), condition);
        String fixed = stuck.replace(
                "x' &gt;= 0",
                "x' &gt;= 0 &amp;&amp; " + condition.replace("&", "&amp;").replace("<", "&lt;"));
        assertTrue(report(fixed).startsWith("sound"), report(fixed));
        assertTrue(report(net("floorMod(x) == 1", "")).contains("take two numbers"));
        assertTrue(report(net("floorMod(x, 2, 3) == 1", "")).contains("expected an operator, found ,"));
    }

    @Test
    void aRunThatIsStuckBeforeAllMarkingsAreKnownGetsAdvice() throws IOException {
        String report = report("""
            <pnml><net><place id="i" initialMarking="1"/><place id="m"/><place id="k"/><place id="lost"/><place id="o" finalMarking="1"/>
            <transition id="up" guard="x &lt; 40 &amp;&amp; x' == x + 1"/><transition id="down" guard="x' == x - 1"/>
            <transition id="end"/><transition id="stray"/><transition id="turn"/>
            <arc source="i" target="up"/><arc source="up" target="i"/><arc source="up" target="k"/>
            <arc source="i" target="turn"/><arc source="turn" target="m"/>
            <arc source="m" target="down"/><arc source="k" target="down"/><arc source="down" target="m"/>
            <arc source="m" target="end"/><arc source="end" target="o"/><arc source="k" target="end" type="inhibitor"/>
            <arc source="m" target="stray"/><arc source="stray" target="lost"/><arc source="k" target="stray" type="inhibitor"/>
            <variables><variable type="int" name="x"/></variables></net></pnml>
            """);
        assertTrue(report.contains("stray at [m]: false"), report);
    }

    @Test
    @Timeout(60)
    void aLongChainOfMarkingsIsExplored() throws IOException {
        String report = report("<pnml><net><place id='i' initialMarking='50000'/><place id='o'/><transition id='t'/>"
                + "<arc source='i' target='t'/><arc source='t' target='o'/></net></pnml>");
        assertTrue(report.startsWith("unsound"));
    }

    @Test
    void aLongLoopIsFoldedInTheRun() throws IOException {
        String report = report(net(
                        "x < 100000",
                        "<transition id='up' guard='x_w == x + 1'/><arc source='m' target='up'/><arc source='up' target='m'/>")
                .replace("x' &gt;= 0", "x' == 0"));
        assertTrue(report.startsWith("unsound") && report.contains(" times: x = "), report);
    }

    @Test
    void namesStayTextInADrawing() throws IOException {
        String drawing = report(
                net("x < 5", "").replace("Prüfen", "&quot;]; \\N &amp;lt;").getBytes(StandardCharsets.UTF_8), true);
        assertTrue(drawing.contains("label=\"\\\"]; \\\\N &amp;lt;"), drawing);
    }
}
