/** From a study file to a grid of cells, blocks of replicates, and tallies that merge to the same bits in any order. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.study;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
