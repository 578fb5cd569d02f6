/** The Java entry points: fit a sample, and run a study on an existing Spark session. */
@NullMarked
package fuzzylife.api;

import org.jspecify.annotations.NullMarked;
