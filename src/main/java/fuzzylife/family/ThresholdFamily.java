package fuzzylife.family;

import fuzzylife.expression.Expression;

/** A family whose first parameter shifts its support, and whose second sets its spread. */
public interface ThresholdFamily extends KnownFamily {
    /** The density just above the threshold. */
    Expression densityAtThreshold(Expression spread);

    /** The density's slope just above the threshold. */
    Expression slopeAtThreshold(Expression spread);
}
