/**
 * A program as an mCRL2 model, with its properties as modal formulae. The registers and justness are written out in the resources
 * of this package and owe nothing to the checker's own, so that mCRL2 is an independent judge of all but the compiler.
 */
@NullMarked
package justly.internal.mcrl2;

import org.jspecify.annotations.NullMarked;
