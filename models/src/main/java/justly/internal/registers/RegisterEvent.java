package justly.internal.registers;

import justly.api.Action;
import org.jspecify.annotations.Nullable;

/**
 * A transition of one register.
 *
 * @param value for {@code sw} the value offered, and for {@code fr} and the {@code fw} of a read-modify-write the value
 *     returned; otherwise null
 */
public record RegisterEvent(Action action, @Nullable Integer value, RegisterStatus target) {
    RegisterEvent(Action action, RegisterStatus target) {
        this(action, null, target);
    }

    /** Whether the operation ends with this event. */
    public boolean finishes() {
        return action == Action.FR || action == Action.FW;
    }
}
