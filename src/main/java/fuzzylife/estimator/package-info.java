/** The built-in point estimators. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.estimator;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
