/** What an estimator is: what it takes and yields, its fit, and a failure as a value. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
