package justly.api;

import java.util.Locale;

/** What is known of one property. */
public enum Status {
    /** Every state is accounted for, by some {@link Method}, and there is no violation. */
    HOLDS,
    VIOLATED,
    /** A limit was reached first, or {@link Method#PAIRS} or {@link Method#SUPPORTS} could not prove it. */
    UNKNOWN,
    /** Not decided, because mutual exclusion fails or a fault is reachable. */
    SKIPPED;

    /** The name in JSON. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
