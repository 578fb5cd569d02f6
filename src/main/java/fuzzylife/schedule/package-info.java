/** Deals replicates out in tasks, and takes their tallies back. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.schedule;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
