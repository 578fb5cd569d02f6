package fuzzylife.design;

import fuzzylife.family.Family;
import fuzzylife.family.Law;
import fuzzylife.family.Model;
import fuzzylife.family.Quantiles;
import java.io.Serializable;
import java.util.List;

/** A family at given values: the law of censoring times or of entry times. */
public record TrueLaw(Family family, List<Double> values) implements Serializable {
    double[] array() {
        return values.stream().mapToDouble(value -> value).toArray();
    }

    public Law law() {
        return new Law(Model.of(family)).at(array());
    }

    Quantiles quantiles(int capacity) {
        return new Quantiles(family, capacity).at(array(), 0);
    }
}
