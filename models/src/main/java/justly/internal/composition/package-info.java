/**
 * How threads on a memory are put to the engine: as a {@link justly.internal.composition.Composition}, which is a black
 * box, or digits and moves. The rest is what memories share to make the latter.
 */
@NullMarked
package justly.internal.composition;

import org.jspecify.annotations.NullMarked;
