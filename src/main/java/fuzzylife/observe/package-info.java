/** Recording schemes and censoring: from true lifetimes to what an analyst sees. */
@NullMarked
package fuzzylife.observe;

import org.jspecify.annotations.NullMarked;
