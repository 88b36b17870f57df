/** The method that visits every state. */
@NullMarked
package justly.internal.exhaustive;

import org.jspecify.annotations.NullMarked;
