/** Posterior means and intervals, by quadrature or by Markov chains. */
@NullMarked
package fuzzylife.bayes;

import org.jspecify.annotations.NullMarked;
