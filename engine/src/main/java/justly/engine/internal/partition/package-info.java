/**
 * Sparse spaces that do not fit in memory. A set is sorted and cut into partitions that each fit, which are only ever
 * read and written whole. A successor in another partition waits in that one's queue, and is looked up together with
 * the rest of it: delayed duplicate detection (Korf; Bao and Jones). Partitions are ranges, so the moves that
 * leave the last digits alone stay inside one, as in Zhou and Hansen's structured duplicate detection.
 */
@NullMarked
package justly.engine.internal.partition;

import org.jspecify.annotations.NullMarked;
