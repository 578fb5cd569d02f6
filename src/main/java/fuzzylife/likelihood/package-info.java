/** The fuzzy likelihood of any model, with its derivatives, by quadrature that adapts to each observation. */
@NullMarked
package fuzzylife.likelihood;

import org.jspecify.annotations.NullMarked;
