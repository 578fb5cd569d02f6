/** Arithmetic that gives the same bits on every JVM: kernels, random streams, special functions and solvers. */
@NullMarked
package fuzzylife.numerics;

import org.jspecify.annotations.NullMarked;
