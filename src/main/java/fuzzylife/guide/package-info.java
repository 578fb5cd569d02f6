/** What a pilot learns of a cell: where a method's search should start, and whether one climb is enough. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.guide;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
