/**
 * What can be asked of any space, and the answers. {@link justly.engine.Task#open} opens a {@link
 * justly.engine.query.SpaceSearch} on a black box, or on a space of digits and moves, with or without a symmetry.
 */
@NullMarked
package justly.engine.query;

import org.jspecify.annotations.NullMarked;
