/**
 * The method that looks for violations among a few threads, where most bugs show. The others may stay in their
 * non-critical sections, so a violation there is one of the whole. It never proves anything.
 */
@NullMarked
package justly.internal.probes;

import org.jspecify.annotations.NullMarked;
