/** The commands, their exit codes and their progress lines. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
