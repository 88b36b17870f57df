/**
 * What every memory's specification shares: threads side by side, and the instructions that are one action everywhere.
 * A specification is written to be read, not to be fast. Traces are replayed on it, and the engine's state spaces are
 * tested against it.
 */
@NullMarked
package justly.internal.specification;

import org.jspecify.annotations.NullMarked;
