/** Confidence intervals that need more than one fit: the profile likelihood and the bootstrap. */
@NullMarked
package fuzzylife.interval;

import org.jspecify.annotations.NullMarked;
