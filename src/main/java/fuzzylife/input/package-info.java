/** Users' files, as people save them: text in any usual encoding, and data files into a sample. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.input;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
