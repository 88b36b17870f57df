/** Reads the JSON that Justly has written, with messages that name the place of a mistake. */
@NullMarked
package justly.cli.json;

import org.jspecify.annotations.NullMarked;
