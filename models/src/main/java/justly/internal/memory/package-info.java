/**
 * The socket for memory models. Each has a package of its own behind {@link justly.internal.memory.Memory}, and the rest
 * asks what it can do, never what it is called.
 */
@NullMarked
package justly.internal.memory;

import org.jspecify.annotations.NullMarked;
