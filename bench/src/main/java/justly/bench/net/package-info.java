/** Counts the markings of a place/transition net, through the engine's public API alone. */
@NullMarked
package justly.bench.net;

import org.jspecify.annotations.NullMarked;
