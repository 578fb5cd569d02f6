/** The built-in intervals. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.interval;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
