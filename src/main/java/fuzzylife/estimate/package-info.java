/** Point estimators: from a sample to a fit, or to a failure as a value. */
@NullMarked
package fuzzylife.estimate;

import org.jspecify.annotations.NullMarked;
