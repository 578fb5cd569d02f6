/** From a study file to a grid of cells, blocks of replicates, and tallies that merge to the same bits in any order. */
@NullMarked
package fuzzylife.study;

import org.jspecify.annotations.NullMarked;
