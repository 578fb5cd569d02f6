/** Posterior means and intervals, by quadrature or by Markov chains. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.bayes;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
