/** Strict reading of HOCON: values that know their key and their line. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
