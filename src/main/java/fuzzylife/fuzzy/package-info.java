/** Fuzzy numbers, samples of them as primitive columns, and their cuts. */
@NullMarked
package fuzzylife.fuzzy;

import org.jspecify.annotations.NullMarked;
