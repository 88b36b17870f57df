package justly.engine.internal.blackbox;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import justly.engine.internal.run.TaskContext;

/** A loop on all the workers that runs the user's code. Nobody knows how long that takes, so safe points go by the clock. */
final class PausingLoop {
    /** The states of a part in {@link #overStates}. Their bits fill whole words. */
    static final int PART = 1 << 10;

    private static final long NANOS_BETWEEN_SAFE_POINTS = 50_000_000;

    /** Work on a range of states. */
    interface Range {
        void run(int from, int to);
    }

    private PausingLoop() {}

    /** The body must change nothing that a checkpoint holds. */
    static void run(TaskContext task, int count, IntConsumer body) {
        AtomicInteger next = new AtomicInteger();
        while (next.get() < count) {
            task.safePoint();
            long start = System.nanoTime();
            task.workers().forEach(Math.min(count, task.workerCount()), worker -> {
                for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                    body.accept(index);
                    if (System.nanoTime() - start > NANOS_BETWEEN_SAFE_POINTS) {
                        return;
                    }
                }
            });
        }
    }

    static void overStates(TaskContext task, int from, int to, Range body) {
        run(task, parts(to - from), part -> body.run(from + part * PART, Math.min(to, from + (part + 1) * PART)));
    }

    static int parts(int states) {
        return (states + PART - 1) / PART;
    }
}
