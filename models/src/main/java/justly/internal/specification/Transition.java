package justly.internal.specification;

import justly.api.Step;
import justly.internal.registers.ThreadRegisterMachine;

/**
 * An action of a {@link ThreadRegisterMachine}, and the state that it leads to.
 *
 * @param edge which successor of its node the thread goes to, or {@link #STAYS}
 */
public record Transition(Step step, MachineState target, int edge) {
    /** The thread stays at its node: an operation goes on, or its store buffer moves. */
    public static final int STAYS = -1;
}
