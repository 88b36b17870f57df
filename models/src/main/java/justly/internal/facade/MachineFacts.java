package justly.internal.facade;

import justly.api.Settings;
import justly.engine.Engine;

/** What a checker makes of this machine. */
public final class MachineFacts {
    private MachineFacts() {}

    /** The memory budget in bytes. */
    public static long budget(Settings settings) {
        Long given = settings.memory();
        return given == null ? Engine.defaultMemory() : given;
    }
}
