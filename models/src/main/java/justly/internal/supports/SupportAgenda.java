package justly.internal.supports;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;

/**
 * The work of writing a formula, as short jobs between which it can be interrupted. What a job adds comes next, in the
 * order of adding, so jobs run in the order in which nested calls would.
 */
final class SupportAgenda {
    private final Deque<Runnable> pending = new ArrayDeque<>();
    private final Deque<Runnable> added = new ArrayDeque<>();

    void add(Runnable job) {
        added.push(job);
    }

    /** Adds a job for each number below the count. */
    void forEach(int count, IntConsumer job) {
        for (int index = 0; index < count; index++) {
            int fixed = index;
            add(() -> job.accept(fixed));
        }
    }

    boolean isEmpty() {
        return pending.isEmpty() && added.isEmpty();
    }

    void runNext() {
        while (!added.isEmpty()) {
            pending.push(added.pop());
        }
        pending.pop().run();
    }
}
