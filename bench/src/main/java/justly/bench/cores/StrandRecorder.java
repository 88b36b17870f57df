package justly.bench.cores;

import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import justly.engine.internal.work.Observation;
import justly.engine.internal.work.WorkObserver;
import justly.internal.checker.Parts;

/** Records a run in the CPU time of its threads, which does not count the time that they wait for a real core. */
final class StrandRecorder implements WorkObserver {
    private static final int CALIBRATIONS = 200_000;

    /** One in so many brief locks is recorded, and stands for all of them. */
    private static final int BRIEF_LOCKS_TO_A_STEP = 8;

    private static final long BRIEF_LOCK_NANOS = 50;

    /** The numbers of brief locks come from their hashes, and are above those of the others. */
    private static final int BRIEF_LOCKS = 1 << 23;

    private final LongAdder writerNanos = new LongAdder();
    private final boolean timesLocks;
    private final boolean isolates;
    private final long clockNanos;
    private final LongSupplier clock = ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime;
    private final ThreadLocal<Track> tracks = ThreadLocal.withInitial(Track::new);
    private final Map<Object, Integer> locks = new ConcurrentHashMap<>();
    private final AtomicInteger lastLock = new AtomicInteger(Strand.NO_LOCK);

    /** A run, and the time for which the thread that writes to disk was busy beside it. */
    record Recording(Strand run, long writerNanos) {}

    /** One thread's unfinished tasks, the innermost first. */
    private final class Track {
        final Deque<Strand> open = new ArrayDeque<>();
        int lock = Strand.NO_LOCK;
        int lockDepth;
        int briefLocks;
        long since;

        void endStep() {
            endStep(0);
        }

        /** Leaves some of the time out of the step. */
        void endStep(long less) {
            long now = clock.getAsLong();
            if (!open.isEmpty()) {
                open.element().work(Math.max(0, now - since - clockNanos - less), lock);
            }
            since = now;
        }

        void begin(Strand strand) {
            open.push(strand);
            since = clock.getAsLong();
        }
    }

    private StrandRecorder(boolean timesLocks, boolean isolates) {
        this.isolates = isolates;
        this.timesLocks = timesLocks;
        this.clockNanos = timesLocks ? costOfClock() : 0;
    }

    /** The run must start the engine's jobs from the calling thread. */
    static Recording record(Runnable run, int workers) {
        return record(
                run, new StrandRecorder(true, workers > Runtime.getRuntime().availableProcessors()));
    }

    static Strand recordWithoutLocks(Runnable run) {
        return record(run, new StrandRecorder(false, false)).run;
    }

    private static Recording record(Runnable run, StrandRecorder recorder) {
        Strand whole = new Strand(0);
        Observation.set(recorder);
        try {
            recorder.tracks.get().begin(whole);
            run.run();
            recorder.tracks.get().endStep();
        } finally {
            Observation.set(null);
            recorder.tracks.remove();
        }
        return new Recording(whole, recorder.writerNanos.sum());
    }

    @Override
    public Parts divide(Division division) {
        Track owner = tracks.get();
        owner.endStep();
        List<Strand> tasks = new ArrayList<>();
        owner.open.element().fork(new Strand.Fork(division, tasks));
        return new Parts() {
            @Override
            public void begin(int index) {
                Strand task = new Strand(index);
                synchronized (tasks) {
                    tasks.add(task);
                }
                tracks.get().begin(task);
            }

            @Override
            public void end() {
                Track track = tracks.get();
                track.endStep();
                track.open.pop();
            }

            @Override
            public void join() {
                tasks.sort(Comparator.comparingInt(task -> task.index));
                owner.since = clock.getAsLong();
            }
        };
    }

    /** Two real cores take the tasks of many one after the other, where each could build on all the earlier ones. */
    @Override
    public boolean isolatesTasks() {
        return isolates;
    }

    @Override
    public void wrote(long nanos) {
        writerNanos.add(nanos);
    }

    @Override
    public void lockedBriefly(Object lock) {
        Track track = timesLocks ? tracks.get() : null;
        if (track != null && track.lockDepth == 0 && ++track.briefLocks % BRIEF_LOCKS_TO_A_STEP == 0) {
            long nanos = BRIEF_LOCKS_TO_A_STEP * BRIEF_LOCK_NANOS;
            track.endStep(nanos);
            track.open.element().work(nanos, BRIEF_LOCKS | (System.identityHashCode(lock) & (BRIEF_LOCKS - 1)));
        }
    }

    /** Time under several locks counts for the outermost. */
    @Override
    public void locked(Object lock) {
        if (!timesLocks) {
            return;
        }
        Track track = tracks.get();
        if (track.lockDepth++ == 0) {
            int number = locks.computeIfAbsent(lock, unused -> lastLock.incrementAndGet());
            track.endStep();
            track.lock = number;
        }
    }

    @Override
    public void unlocking() {
        if (!timesLocks) {
            return;
        }
        Track track = tracks.get();
        if (--track.lockDepth == 0) {
            track.endStep();
            track.lock = Strand.NO_LOCK;
        }
    }

    private long costOfClock() {
        long start = clock.getAsLong();
        long end = start;
        for (int call = 0; call < CALIBRATIONS; call++) {
            end = clock.getAsLong();
        }
        return (end - start) / CALIBRATIONS;
    }

    @Override
    public void unrecorded(Runnable work) {
        Track track = tracks.get();
        track.endStep();
        track.lockDepth++;
        try {
            work.run();
        } finally {
            track.lockDepth--;
            track.since = clock.getAsLong();
        }
    }
}
