/** How well a fitted law agrees with the data: the non-parametric estimate, distances from it, and their bootstrap. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.goodness;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
