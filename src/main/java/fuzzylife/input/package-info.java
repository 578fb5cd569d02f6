/** Users' files, as people save them: text in any usual encoding, and data files into a sample. */
@NullMarked
package fuzzylife.input;

import org.jspecify.annotations.NullMarked;
