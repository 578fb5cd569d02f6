/** The commands, their exit codes and their progress lines. */
@NullMarked
package fuzzylife.cli;

import org.jspecify.annotations.NullMarked;
