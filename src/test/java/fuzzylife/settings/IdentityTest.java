package fuzzylife.settings;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityTest {
    /** Reads a block as a later release would, which has the new keys loss and limits.steps. */
    private static Node readLater(String text) {
        Node node = Node.of(ConfigFactory.parseString(text).root());
        node.get("resamples", 1000).count(1, 9999);
        node.get("loss", "squared").text();
        node.get("limits", Map.of()).get("steps", 50).number();
        return node;
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "loss = squared", "limits.steps = 5e1, resamples = 1000"})
    void aNewKeyAtItsDefaultIsWrittenOutButDoesNotCount(String text) {
        Node node = readLater(text);
        assertThat(node.identity()).isEqualTo("{\"resamples\":1000}");
        assertThat(node.resolved().keySet()).containsExactly("resamples", "loss", "limits");
    }

    @Test
    void anyOtherValueCounts() {
        assertThat(readLater("limits.steps = 7").identity()).isEqualTo("{\"resamples\":1000,\"limits\":{\"steps\":7}}");
    }
}
