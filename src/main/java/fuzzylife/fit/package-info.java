/** Fits a user's data: estimates, intervals, model criteria and curves. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.fit;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
