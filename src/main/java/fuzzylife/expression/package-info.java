/** Formulas as data: parsed, differentiated and compiled to passes of the vector kernels. */
@NullMarked
package fuzzylife.expression;

import org.jspecify.annotations.NullMarked;
