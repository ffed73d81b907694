package org.reweave;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayersTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.reweave");

    /** From the top down; the empty name is the root package. */
    private static final List<List<String>> ROWS = List.of(
            List.of("cli", "javacv"),
            List.of("demo"),
            List.of(""),
            List.of("edit"),
            List.of("job"),
            List.of("project"),
            List.of("media", "link", "view"),
            List.of("mask", "fill", "sparse"),
            List.of("exemplar", "motion"),
            List.of("pipeline", "compute"),
            List.of("image", "io"),
            List.of("fault", "concurrent"));

    @Test
    void shouldImportOnlyFromRowsBelow() {
        List<String> upward = PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.reweave"))
                .filter(use -> !mayUse(
                        layerOf(use.getOriginClass().getPackageName()),
                        layerOf(use.getTargetClass().getPackageName())))
                .map(use -> use.getDescription())
                .toList();
        assertThat(PRODUCT).isNotEmpty();
        assertThat(upward).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "picocli, cli",
        "org.bytedeco, media javacv",
        "org.bytedeco.javacv, javacv",
        "org.lwjgl, view",
        "ai.onnxruntime, mask.detect",
        "com.fasterxml, project",
        "com.lmax, pipeline",
        "org.jocl, compute.opencl",
        "jdk.incubator.vector, compute.vector"
    })
    void shouldKeepEachLibraryInItsPackage(String library, String homes) {
        noClasses()
                .that()
                .resideOutsideOfPackages(Stream.of(homes.split(" "))
                        .map(home -> "org.reweave." + home + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library + "..")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepTheEditorsModelFreeOfTheWindow() {
        noClasses()
                .that()
                .resideInAPackage("org.reweave.edit..")
                .and()
                .resideOutsideOfPackage("org.reweave.edit.ui")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.reweave.view..", "org.reweave.edit.ui")
                .check(PRODUCT);
    }

    @Test
    void shouldBuildTheJavaCvPackageOnThePublicApiAlone() {
        noClasses()
                .that()
                .resideInAPackage("org.reweave.javacv")
                .should()
                .dependOnClassesThat(resideInAPackage("org.reweave.*..").and(resideOutsideOfPackage("..javacv")))
                .check(PRODUCT);
    }

    private static boolean mayUse(String user, String used) {
        return user.equals(used) || rowOf(user) < rowOf(used);
    }

    private static String layerOf(String packageName) {
        return packageName.replaceFirst("org\\.reweave\\.?", "").replaceFirst("\\..*", "");
    }

    private static int rowOf(String layer) {
        return IntStream.range(0, ROWS.size())
                .filter(row -> ROWS.get(row).contains(layer))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the package " + layer + " has no row"));
    }
}
