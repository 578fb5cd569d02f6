/** Fuzzy-valued estimates by the extension principle: an estimator's range over the box that a sample's δ-cut is. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.cut;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
