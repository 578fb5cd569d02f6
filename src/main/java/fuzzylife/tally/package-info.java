/** Summaries of replicates that merge to the same bits in any order. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.tally;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
