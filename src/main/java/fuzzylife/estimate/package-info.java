/** Point estimators: from a sample to a fit, or to a failure as a value. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
