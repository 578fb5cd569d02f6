/** The inner loops over columns, each as scalar code and as a twin on the Vector API that gives the same bits. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.numerics.kernel;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
