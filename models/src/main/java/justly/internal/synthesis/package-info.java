/** Finds the least that an algorithm needs, by checking many variants of it: the weakest registers, and the fewest fences. */
@NullMarked
package justly.internal.synthesis;

import org.jspecify.annotations.NullMarked;
