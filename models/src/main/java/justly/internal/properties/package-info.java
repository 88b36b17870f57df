/**
 * The properties, as queries to the engine. Each is asked in one place, of a {@link
 * justly.internal.properties.SearchScope}, whatever the memory and however its states are kept. The methods that search
 * build on {@link justly.internal.properties.ViolationSearch} and {@link justly.internal.properties.WholeSearch}.
 */
@NullMarked
package justly.internal.properties;

import org.jspecify.annotations.NullMarked;
