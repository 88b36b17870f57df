package justly.internal.checker;

import justly.api.Justly;
import justly.engine.search.Stopped;

/** Lets work between two questions hear of a checker's limits, and of its being cancelled. */
public final class SafePoints {
    private SafePoints() {}

    /** One that throws {@link Stopped} once the checker must stop. */
    public static Runnable of(Justly justly) {
        return ModelChecker.of(justly)::safePoint;
    }
}
