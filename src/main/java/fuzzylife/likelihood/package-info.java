/** The fuzzy likelihood of any model, with its derivatives, by quadrature that adapts to each observation. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.likelihood;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
