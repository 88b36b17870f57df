/**
 * Proves mutual exclusion and the absence of faults for any number of threads, from searches of a few at a time. Each
 * such group runs as an abstract program, in which a register that anyone else writes may hold any value at any time.
 * A run of the whole, seen from a group, is a run of its abstract program. So what no group can reach, the whole cannot.
 * On atomic registers, {@link justly.internal.pairs.ViewProof} narrows down what the others can write, and when.
 */
@NullMarked
package justly.internal.pairs;

import org.jspecify.annotations.NullMarked;
