import fuzzylife.observe.Scheme;
import java.util.List;

public class Inspected implements Scheme {
    public String name() {
        return "inspected";
    }

    public List<String> keys() {
        return List.of("every");
    }

    /** Each unit is inspected at even steps, from a random first visit. */
    public Recorder configure(Settings settings) {
        double every = settings.number("every");
        settings.require(every > 0, "every", "must be above 0");
        return (lifetime, stream, out) -> {
            double before = lifetime - every * stream.uniform();
            out.set(before, before, before + every, before + every);
        };
    }
}
