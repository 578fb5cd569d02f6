/** A method applied to samples: its estimator and all its intervals, for every target. Studies and fits share it. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
