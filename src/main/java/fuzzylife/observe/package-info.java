/** Recording schemes: from true lifetimes to what an analyst sees. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.observe;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
