/** The rows of a study's result tables. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.rows;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
