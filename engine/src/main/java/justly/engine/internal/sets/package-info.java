/**
 * Sets of states, and the few operations on them from which every search is built. {@link
 * justly.engine.internal.sets.BlockSets} runs them on this process's workers for blocks, and {@link
 * justly.engine.internal.sets.PackedSets} for packed states.
 */
@NullMarked
package justly.engine.internal.sets;

import org.jspecify.annotations.NullMarked;
