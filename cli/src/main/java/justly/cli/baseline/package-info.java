/** Holds the results of a batch against those of an earlier run. */
@NullMarked
package justly.cli.baseline;

import org.jspecify.annotations.NullMarked;
