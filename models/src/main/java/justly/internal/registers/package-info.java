/**
 * The paper's memories: the safe, regular and atomic multi-writer registers of van Glabbeek, Luttik and Spronck (CONCUR
 * 2025, appendix "Register models"). It has their specification, their full and reduced semantics, and the words for
 * their runs. Start at {@link justly.internal.registers.RegisterMemory}.
 */
@NullMarked
package justly.internal.registers;

import org.jspecify.annotations.NullMarked;
