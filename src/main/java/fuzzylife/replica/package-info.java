/** Samples from a fitted law, recorded and censored as the data were, for parametric bootstraps. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.replica;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
