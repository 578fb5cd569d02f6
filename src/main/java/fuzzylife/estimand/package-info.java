/** The quantities to estimate, as expressions of the parameters. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.estimand;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
