/** Results for people: tables for terminals and papers, and self-contained pages. */
@NullMarked
package fuzzylife.report;

import org.jspecify.annotations.NullMarked;
