/** Fuzzy numbers, samples of them as primitive columns, and their cuts. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.fuzzy;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
