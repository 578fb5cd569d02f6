/** Result tables in memory, apart from how they are stored or shown. */
@NullMarked
package fuzzylife.table;

import org.jspecify.annotations.NullMarked;
