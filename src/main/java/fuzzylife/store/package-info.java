/** A results folder: Parquet tables, the manifest, checkpoints and the lock, on a local disk or any Hadoop file system. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
