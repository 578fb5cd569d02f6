/** Priors, losses and posteriors: by quadrature, importance sampling or Markov chains, or by an approximation. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.bayes;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
