/** Results for people: tables for terminals and papers, and self-contained pages. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.report;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
