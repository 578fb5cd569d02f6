/** Ships blocks of replicates to executors and merges their tallies. */
@NullMarked
package fuzzylife.spark;

import org.jspecify.annotations.NullMarked;
