/** Designs: how a true model gives data, through entry, censoring, masking and recording. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.design;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
