/** The fuzzy likelihood of any model, with its derivatives. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.likelihood;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
