/** Runs a cell's replicates on one thread. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.simulate;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
