/**
 * Puts the queries of {@link justly.engine.query} to the searches that know digits and moves: those on sets, and those on
 * a quotient. What they cannot take goes to the same space as a black box.
 */
@NullMarked
package justly.engine.internal.structured;

import org.jspecify.annotations.NullMarked;
