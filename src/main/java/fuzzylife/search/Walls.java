package fuzzylife.search;

import fuzzylife.family.Domain;
import fuzzylife.family.Parameter;
import fuzzylife.fuzzy.Sample;
import java.util.Arrays;
import java.util.TreeSet;

/**
 * Where a coordinate must stop: at the ends of a closed range, and where the end of a support meets the data. Between
 * those, the likelihood has a kink wherever that end passes an entry time or a vertical side of a row's membership. The
 * kinks divide the range into cells, within which the likelihood is smooth.
 */
final class Walls {
    /** Cells end this share of a time short of a kink, so that each has the derivatives of its own side. */
    private static final double CLEARANCE = 1e-11;

    private final Domain domain;
    private final Parameter parameter;
    private final TreeSet<Double> kinks = new TreeSet<>();
    /** The two outer walls, on the parameter's own scale. */
    private double least;

    private double greatest;
    /** The first and last coordinate of each cell in turn. */
    private double[] cells = new double[0];

    Walls(Parameter parameter) {
        this.parameter = parameter;
        domain = parameter.domain();
        clear();
        build();
    }

    void clear() {
        least = parameter.least();
        greatest = parameter.greatest();
        kinks.clear();
    }

    /** Adds the wall and kinks that a sample sets for a parameter at which its lifetimes begin. */
    void addAsStart(Sample sample) {
        greatest = Math.min(greatest, sample.leastUpper());
        for (int row = 0; row < sample.size(); row++) {
            if (sample.lower(row) == sample.coreLower(row) && sample.lower(row) < greatest) {
                kinks.add(Math.max(0, sample.lower(row)));
            }
            if (sample.entry(row) > 0 && sample.entry(row) < greatest) {
                kinks.add(sample.entry(row));
            }
        }
    }

    /** The same for a parameter at which its lifetimes end. */
    void addAsEnd(Sample sample) {
        least = Math.max(least, sample.latestStart());
        for (int row = 0; row < sample.size(); row++) {
            if (sample.upper(row) == sample.coreUpper(row) && sample.upper(row) > least) {
                kinks.add(sample.upper(row));
            }
        }
    }

    void build() {
        double[] ends = new double[2 + 2 * kinks.size()];
        int count = 0;
        ends[count++] = outer(least, 1);
        ends[count++] = outer(greatest, -1);
        for (double kink : kinks) {
            double clearance = CLEARANCE * (kink == 0 ? greatest : kink);
            if (kink - clearance > least && kink + clearance < greatest) {
                ends[count++] = domain.link(kink - clearance);
                ends[count++] = domain.link(kink + clearance);
            }
        }
        cells = Arrays.copyOf(ends, count);
        Arrays.sort(cells);
    }

    /** The coordinate of an end, rounded inward. */
    private double outer(double value, int inward) {
        if (!domain.contains(value)) {
            return -inward * Double.POSITIVE_INFINITY;
        }
        return domain.linkBeyond(value, inward);
    }

    void moveEnd(int side, double x) {
        greatest = side > 0 ? domain.unlink(x) : greatest;
        least = side > 0 ? least : domain.unlink(x);
        build();
    }

    int count() {
        return cells.length / 2;
    }

    int cellOf(double x) {
        int cell = 0;
        while (cell + 1 < count() && x > to(cell)) {
            cell++;
        }
        return cell;
    }

    double from(int cell) {
        return cells[2 * cell];
    }

    double to(int cell) {
        return cells[2 * cell + 1];
    }

    /** The last coordinate on the side of this sign. It is infinite if nothing bounds that side. */
    double end(double side) {
        return side < 0 ? cells[0] : cells[cells.length - 1];
    }

    /** Whether the parameter has a closed range with two finite ends. */
    boolean enclose() {
        return parameter.range() != null && parameter.isBounded();
    }

    /** Whether the data and not the parameter's own range set that end. */
    boolean isSetByData(double side) {
        return side < 0 ? least > parameter.least() : greatest < parameter.greatest();
    }

    /** The parameter's value at that end. */
    double valueAtEnd(double side) {
        return side < 0 ? least : greatest;
    }
}
