/** Ships blocks of replicates to executors and merges their tallies. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.spark;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
