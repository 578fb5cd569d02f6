/** The catalogue of names, and the methods and targets that settings describe. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.config;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
