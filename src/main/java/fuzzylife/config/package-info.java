/** Strict reading of HOCON settings, and the families, estimators and methods that they name. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.config;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
