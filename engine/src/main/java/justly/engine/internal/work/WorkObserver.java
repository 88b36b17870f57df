package justly.engine.internal.work;

/** Is told how work is divided, and which locks it holds. Each call comes from the thread that does the work. */
public interface WorkObserver {
    /** How the thread that divides work waits for the parts. */
    enum Division {
        /** It is no worker, and takes no part. */
        JOBS,
        /** It takes parts, and then helps with loops. */
        SIDE_BY_SIDE,
        /** It takes parts, and then waits. */
        LOOP
    }

    /** Work that has been divided. */
    interface Parts {
        /** A part begins, at some index of the loop. */
        void begin(int index);

        void end();

        /** All parts have ended, and the thread that divided the work goes on. */
        void join();
    }

    Parts divide(Division division);

    /** As {@link Observation#isolatesTasks}. */
    boolean isolatesTasks();

    /** As {@link Observation#wrote}. */
    void wrote(long nanos);

    void lockedBriefly(Object lock);

    void locked(Object lock);

    void unlocking();

    /** As {@link Observation#unrecorded}. */
    void unrecorded(Runnable work);
}
