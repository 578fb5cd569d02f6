/** A results folder: Parquet tables, the manifest, checkpoints and the lock, on a local disk or any Hadoop file system. */
@NullMarked
package fuzzylife.store;

import org.jspecify.annotations.NullMarked;
