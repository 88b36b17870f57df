package justly.engine.internal.store;

import org.jspecify.annotations.Nullable;

/**
 * How a budget is shared between states and the scratch in which each worker decodes a block. The scratch of the first
 * workers is part of what the JVM needs anyway. That of the others comes out of the budget, so a small one employs fewer.
 *
 * @param workers how many of the workers that were asked for may run
 * @param forStates what is left of the budget; null follows the machine, and leaves a third of it for the heap
 */
public record ScratchAllowance(int workers, @Nullable Long forStates) {
    private static final int WORKERS_WITHIN_THE_JVM = 12;
    private static final long BYTES_FOR_A_WORKER = 4L << 20;

    /** Gives scratch at most a quarter of a budget. */
    public static ScratchAllowance of(int wanted, @Nullable Long budget) {
        if (budget == null || wanted <= WORKERS_WITHIN_THE_JVM) {
            return new ScratchAllowance(wanted, budget);
        }
        int more = (int) Math.min(wanted - WORKERS_WITHIN_THE_JVM, budget / 4 / BYTES_FOR_A_WORKER);
        return new ScratchAllowance(WORKERS_WITHIN_THE_JVM + more, budget - more * BYTES_FOR_A_WORKER);
    }
}
