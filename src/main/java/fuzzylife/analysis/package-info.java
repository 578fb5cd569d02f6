/** A method applied to samples: its estimator and all its intervals, for every target. Studies and fits share it. */
@NullMarked
package fuzzylife.analysis;

import org.jspecify.annotations.NullMarked;
