package fuzzylife.bayes;

import fuzzylife.estimand.Link;
import fuzzylife.numerics.Elementary;

/** An expectation of a target g, of which a {@link Loss} makes its estimate. */
record Moment(Form form, double constant) {
    static final Moment MEAN = new Moment(Form.PLAIN, 1);

    /** With c for the constant. */
    enum Form {
        /** E g. */
        PLAIN,
        /** E ln g. */
        LOGARITHM,
        /** ln E exp(c g). */
        EXPONENTIAL,
        /** ln E g^c. */
        POWER,
        /** ln E (-g)^c. */
        POWER_OF_NEGATIVE,
        /** ln E |g|^c. */
        POWER_OF_SIZE
    }

    /** Whether it is ln E e^term, and not E term. */
    boolean isOfExponent() {
        return form != Form.PLAIN && form != Form.LOGARITHM;
    }

    /** From a target's value and its link, which still holds the logarithm of a value that has underflowed. */
    double term(double value, double linked, Link link) {
        return switch (form) {
            case PLAIN -> value;
            case EXPONENTIAL -> constant * value;
            case LOGARITHM, POWER -> constant * link.logarithm(value, linked);
            case POWER_OF_NEGATIVE -> constant * Elementary.log(-value);
            case POWER_OF_SIZE -> constant * link.logarithm(Math.abs(value), linked);
        };
    }
}
