/** Formulas in a sample's ordered times: their sums, and the derivatives of those in a law's parameters. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.order;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
