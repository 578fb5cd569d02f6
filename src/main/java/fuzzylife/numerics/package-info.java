/** Arithmetic that gives the same bits on every JVM: random streams, special functions and solvers. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.numerics;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
