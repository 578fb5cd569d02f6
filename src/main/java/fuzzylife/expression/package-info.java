/** Formulas as data: parsed, differentiated and compiled to passes of the vector kernels. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.expression;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
