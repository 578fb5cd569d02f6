/** A checked study: scenarios, and their grid of cells. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.study;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
