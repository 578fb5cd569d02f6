package fuzzylife;

import static org.apiguardian.api.API.Status.STABLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

/** The types marked as stable are those of api.txt. A released line of that file may never change or go. */
class PromisedApiTest {
    private static final Path PROMISED = Path.of("src/test/resources/api.txt");

    private static boolean isPromised(Class<?> type) {
        API mark = type.getAnnotation(API.class);
        if (mark != null) {
            return mark.status() == STABLE;
        }
        return Modifier.isPublic(type.getModifiers()) && type.isMemberClass() && isPromised(type.getEnclosingClass());
    }

    private static List<Class<?>> types() {
        return new ClassFileImporter()
                .importPath("target/classes").stream()
                        .filter(type -> !type.getName().matches(".*\\.Vector.*|.*package-info"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PromisedApiTest::isPromised)
                        .toList();
    }

    private static <T extends Member & AnnotatedElement> Stream<String> promised(
            T[] members, Function<T, String> signature) {
        return Arrays.stream(members)
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !member.isAnnotationPresent(API.class)
                        || member.getAnnotation(API.class).status() == STABLE)
                .filter(member -> !(member instanceof Method && member.getName().matches("equals|hashCode|toString")))
                .map(signature);
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> parents = Stream.concat(
                        Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent -> parent != Object.class && !parent.getName().startsWith("com."))
                .map(parent -> type.getName() + " is a " + parent.getName());
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        parents,
                        promised(type.getDeclaredFields(), field -> field.toGenericString()),
                        promised(type.getDeclaredConstructors(), constructor -> constructor.toGenericString()),
                        promised(type.getDeclaredMethods(), Method::toGenericString))
                .flatMap(lines -> lines.sorted());
    }

    private static List<String> signatures() {
        return types().stream()
                .sorted(Comparator.comparing(Class::getName))
                .flatMap(PromisedApiTest::signatures)
                .toList();
    }

    @Test
    void theSignaturesAreThoseOfTheFile() throws IOException {
        Files.write(Path.of("target/api.txt"), signatures());
        assertThat(signatures())
                .as("target/api.txt against " + PROMISED)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PROMISED));
    }

    @Test
    void aPromisedSignatureNamesOnlyPromisedTypes() {
        List<String> named = Pattern.compile("fuzzylife\\.[a-z.]+\\.[A-Z][\\w$]*")
                .matcher(String.join("\n", signatures()))
                .results()
                .map(match -> match.group())
                .distinct()
                .toList();
        assertThat(named)
                .containsExactlyInAnyOrderElementsOf(
                        types().stream().map(Class::getName).toList());
    }
}
