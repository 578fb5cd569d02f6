/** A method applied to data: its estimate, and every target and interval read off it. Studies and fits share it. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.analysis;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
