/** Fits a user's data: estimates, intervals, model criteria and curves. */
@NullMarked
package fuzzylife.fit;

import org.jspecify.annotations.NullMarked;
