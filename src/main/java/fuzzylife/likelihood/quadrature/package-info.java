/** Integrals of a density under membership functions, by Gauss rules on panels that adapt to each observation. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.likelihood.quadrature;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
