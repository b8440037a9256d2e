package org.coversmt;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each package may depend only on those before it. */
    private static final List<String> LAYERS = Stream.of(
                    "support.collect",
                    "support",
                    "support.limit",
                    "number",
                    "sat",
                    "euf",
                    "arith.simplex",
                    "arith.integer",
                    "arith",
                    "term",
                    "term.linear",
                    "term.formula",
                    "term.word",
                    "axiom",
                    "model",
                    "refine",
                    "refine.datatype",
                    "refine.array",
                    "refine.value",
                    "refine.product",
                    "refine.word",
                    "refine.quantifier",
                    "solver.preprocess",
                    "solver.bits",
                    "solver.encode",
                    "solver",
                    "solver.stack",
                    "simplify.range",
                    "simplify.word",
                    "simplify.present",
                    "simplify",
                    "cover.job",
                    "cover.define",
                    "cover.conjunction",
                    "cover.numbers",
                    "cover.words",
                    "cover.projection",
                    "cover.check",
                    "cover.split",
                    "cover.equivalent",
                    "cover.structure",
                    "cover.schema",
                    "cover.interpolation",
                    "cover",
                    "optimize",
                    "system",
                    "system.horn",
                    "system.table",
                    "system.graph",
                    "system.net",
                    "evidence",
                    "evidence.table",
                    "evidence.horn",
                    "evidence.finish",
                    "engine",
                    "engine.backward",
                    "engine.unroll",
                    "engine.loop",
                    "engine.simple",
                    "engine.ic3",
                    "engine.instance",
                    "engine.path",
                    "engine.finish",
                    "verify",
                    "verify.net",
                    "session.names",
                    "session.options",
                    "session",
                    "session.query",
                    "smtlib.syntax",
                    "smtlib.syntax.jsmtlib",
                    "smtlib.read",
                    "smtlib.print",
                    "smtlib.output",
                    "smtlib.command",
                    "format.mcmt",
                    "format.pnml",
                    "api",
                    "cli.run",
                    "cli.repl",
                    "cli")
            .map(name -> "org.coversmt." + name)
            .toList();

    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    @Test
    void packagesDependOnlyOnEarlierOnes() {
        classes().should().resideInAnyPackage(LAYERS.toArray(new String[0])).check(PRODUCT);
        for (int i = 0; i + 1 < LAYERS.size(); i++) {
            String[] later = LAYERS.subList(i + 1, LAYERS.size()).toArray(new String[0]);
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void noEngineKnowsAnother() {
        slices().matching("..coversmt.engine.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    /** Evidence is worth something only if it is checked apart from the search that found it. */
    @Test
    void evidenceKnowsNoEngine() {
        noClasses()
                .that()
                .resideInAPackage("..coversmt.evidence..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..coversmt.engine..", "..coversmt.verify..")
                .check(PRODUCT);
    }

    @Test
    void syntaxKnowsNoTerms() {
        noClasses()
                .that()
                .resideInAPackage("..smtlib.syntax..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..coversmt.term..", "..coversmt.session..")
                .check(PRODUCT);
    }

    @Test
    void searchAndClosureKnowNothingOfTerms() {
        noClasses()
                .that()
                .resideInAnyPackage("..coversmt.sat..", "..coversmt.euf..", "..coversmt.arith..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..coversmt.term..")
                .check(PRODUCT);
    }

    @Test
    void optionalLibrariesStayOutOfTheLibrary() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..coversmt.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.jline..", "org.apache.commons.cli..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages("..coversmt.cli..", "..jsmtlib..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("tools.aqua..", "..jsmtlib..")
                .check(PRODUCT);
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }

    @Test
    void theApiShowsNoInternalType() {
        List<String> shown = PRODUCT.stream()
                .filter(type -> type.getPackageName().endsWith(".api")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getPackageName)
                .filter(name -> name.startsWith("org.coversmt"))
                .distinct()
                .toList();
        assertEquals(List.of("org.coversmt.api"), shown);
    }
}
