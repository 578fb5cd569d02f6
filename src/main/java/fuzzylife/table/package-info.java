/** Result tables in memory, apart from how they are stored or shown. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.table;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
