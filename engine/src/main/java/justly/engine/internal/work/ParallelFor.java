package justly.engine.internal.work;

import java.util.function.IntConsumer;

/** Runs numbered tasks of about a millisecond each on the workers, with safe points in between. */
public interface ParallelFor {
    void run(int count, IntConsumer task);

    /** For a job of the workers. */
    static ParallelFor on(Workers workers, Runnable safePoint) {
        int batch = 128 * workers.count();
        return (count, task) -> {
            for (int from = 0; from < count; from += batch) {
                int first = from;
                workers.forEach(Math.min(batch, count - first), index -> task.accept(first + index));
                safePoint.run();
            }
        };
    }
}
