/** Lifetime laws, alone and in series. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.family;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
