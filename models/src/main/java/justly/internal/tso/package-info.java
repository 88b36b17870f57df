/**
 * Total store order, as on x86: its specification, its full and reduced semantics, and the words for its runs. Start at
 * {@link justly.internal.tso.TsoMemory}.
 */
@NullMarked
package justly.internal.tso;

import org.jspecify.annotations.NullMarked;
