/**
 * The socket for methods. Each has a package of its own behind {@link justly.internal.proof.Prover}, and they meet only
 * in the {@link justly.internal.proof.Knowledge} of a program on one memory.
 */
@NullMarked
package justly.internal.proof;

import org.jspecify.annotations.NullMarked;
