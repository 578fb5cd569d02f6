/** Reads a study file, and tells how it differs from an earlier one. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.studyfile;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
