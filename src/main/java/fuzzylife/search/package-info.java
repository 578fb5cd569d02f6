/** Finding a maximum: whether one can exist, where to start, and the climb. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.search;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
