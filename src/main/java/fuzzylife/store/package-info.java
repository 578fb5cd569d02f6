/** A results folder on a local or Hadoop file system: Parquet tables, the manifest, checkpoints and the lock. */
@API(status = INTERNAL)
@NullMarked
package fuzzylife.store;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
