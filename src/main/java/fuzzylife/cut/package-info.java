/** Fuzzy-valued estimates by the extension principle: an estimator's range over the box that a sample's δ-cut is. */
@NullMarked
package fuzzylife.cut;

import org.jspecify.annotations.NullMarked;
