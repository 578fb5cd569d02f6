/** Lifetime laws, alone and in series. */
@NullMarked
package fuzzylife.family;

import org.jspecify.annotations.NullMarked;
