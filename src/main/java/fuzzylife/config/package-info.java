/** Strict reading of HOCON settings, and the families, estimators and methods that they name. */
@NullMarked
package fuzzylife.config;

import org.jspecify.annotations.NullMarked;
