/** Answers a family of queries member by member, for every search that has no symmetry to answer them all at once. */
@NullMarked
package justly.engine.internal.family;

import org.jspecify.annotations.NullMarked;
