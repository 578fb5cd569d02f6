package fuzzylife;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The packages are as docs/architecture.md draws them. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

    private static List<String> layers() throws IOException {
        return Files.readAllLines(Path.of("docs/architecture.md")).stream()
                .filter(line -> line.matches("\\| `[a-z]+` \\|.*"))
                .map(line -> "fuzzylife." + line.split("`")[1])
                .toList();
    }

    @Test
    void thePageListsEveryPackage() throws IOException {
        assertThat(PRODUCT.stream()
                        .map(type -> type.getPackageName().replaceAll("^(\\w+\\.\\w+).*", "$1"))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(layers());
    }

    @Test
    void eachPackageImportsOnlyThoseBelowIt() throws IOException {
        List<String> layers = layers();
        for (int i = 1; i < layers.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(layers.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(layers.subList(0, i).stream()
                            .map(layer -> layer + "..")
                            .toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyTheSparkPackageAndTheApiKnowSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackages("fuzzylife.spark", "fuzzylife.api")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "com.esotericsoftware..")
                .check(PRODUCT);
    }

    @Test
    void noResultRestsOnAFunctionWhoseBitsDependOnTheProcessor() {
        Set<String> varying =
                Set.of("exp", "expm1", "log", "log1p", "log10", "pow", "sin", "cos", "tan", "cbrt", "hypot", "random");
        noClasses()
                .that()
                .resideOutsideOfPackage("fuzzylife.report")
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "is such a function of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && varying.contains(call.getName())))
                .check(PRODUCT);
    }
}
