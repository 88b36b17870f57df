package justly.engine.internal.work;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The observer of this process's workers. Only benchmarks set one, and without it each call is one test for null. */
public final class Observation {
    private static @Nullable WorkObserver observer;

    private Observation() {}

    /** No engine may be open. */
    public static void set(@Nullable WorkObserver next) {
        observer = next;
    }

    /** Whether the tasks of a loop must not learn from each other, as they could not if all ran at once. */
    public static boolean isolatesTasks() {
        return observer != null && observer.isolatesTasks();
    }

    /** Runs work that is there only to {@linkplain #isolatesTasks isolate tasks}, and so is no part of a real run. */
    public static void unrecorded(Runnable work) {
        Objects.requireNonNull(observer).unrecorded(work);
    }

    /** Tells of time that the thread which writes to disk has spent on one block. */
    public static void wrote(long nanos) {
        if (observer != null) {
            observer.wrote(nanos);
        }
    }

    /** Tells of a shared lock that is taken too often, and held too briefly, to be timed. */
    public static void lockedBriefly(Object lock) {
        if (observer != null) {
            observer.lockedBriefly(lock);
        }
    }

    /** Call it first thing under a lock that workers share. */
    public static void locked(Object lock) {
        if (observer != null) {
            observer.locked(lock);
        }
    }

    /** Call it last thing under that lock. */
    public static void unlocking() {
        if (observer != null) {
            observer.unlocking();
        }
    }

    static WorkObserver.@Nullable Parts divide(WorkObserver.Division division) {
        return observer == null ? null : observer.divide(division);
    }
}
