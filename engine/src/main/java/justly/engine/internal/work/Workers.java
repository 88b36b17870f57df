package justly.engine.internal.work;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import justly.engine.internal.cgroup.CpuQuota;
import org.jspecify.annotations.Nullable;

/**
 * A fixed team of threads. Each takes a job while there are any, and otherwise helps with the loops of the jobs that
 * are running. So small jobs run side by side, and a large one gets every core. A job never waits behind another: it
 * runs its own loops too, and waits only for iterations that a helper has begun.
 */
public final class Workers implements AutoCloseable {
    /** Loops follow each other within microseconds, and waking a parked thread takes longer than that. */
    private static final long SPIN_NANOS = 300_000;

    private final Worker[] team;
    private final Queue<ParallelLoop> jobs = new ConcurrentLinkedQueue<>();
    private final Queue<ParallelLoop> loops = new ConcurrentLinkedQueue<>();
    private final Queue<Worker> parked = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicInteger running = new AtomicInteger();
    private final long spinNanos;
    private volatile long startNanos = System.nanoTime();
    private volatile boolean closed;

    public Workers(int count) {
        team = new Worker[count];
        Arrays.setAll(team, index -> new Worker(index, this::serve));
        spinNanos = count <= CpuQuota.cores() ? SPIN_NANOS : 0;
    }

    public int count() {
        return team.length;
    }

    /** The workers that a running job can expect, if the others that are running get as many. */
    public int share() {
        return Math.max(1, team.length / Math.max(1, running.get()));
    }

    /** Runs jobs, numbered from 0, on the workers and waits for them. A job that throws keeps the rest from starting. */
    public void run(int count, IntConsumer job) {
        if (closed) {
            throw new IllegalStateException("the workers have been closed");
        }
        if (Arrays.asList(team).contains(Thread.currentThread())) {
            throw new IllegalStateException("a job cannot wait for other jobs");
        }
        if (started.compareAndSet(false, true)) {
            startNanos = System.nanoTime();
            Arrays.stream(team).forEach(Thread::start);
        }
        ParallelLoop loop = new ParallelLoop(WorkObserver.Division.JOBS, count, 1, counted(job));
        jobs.add(loop);
        wake(count);
        boolean interrupted = false;
        while (!loop.isDone()) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        jobs.remove(loop);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        loop.finish();
    }

    /** Runs one job and returns its result. */
    public <T> T call(Supplier<T> job) {
        List<T> result = new ArrayList<>();
        run(1, index -> result.add(job.get()));
        return result.get(0);
    }

    /** From within a job: runs a loop, with the help of idle workers. */
    public void forEach(int count, IntConsumer body) {
        if (count < 2 || team.length == 1) {
            for (int index = 0; index < count; index++) {
                body.accept(index);
            }
            return;
        }
        ParallelLoop loop =
                new ParallelLoop(WorkObserver.Division.LOOP, count, Math.max(1, count / (32 * team.length)), body);
        loops.add(loop);
        wake(count - 1);
        loop.help();
        loops.remove(loop);
        if (!loop.isDone()) {
            idleUntil(loop::isDone, false);
        }
        loop.finish();
    }

    /**
     * From within a job: runs parts of it as jobs of their own, which idle workers may take. While it waits for those,
     * this worker helps with loops.
     */
    public void sideBySide(int count, Runnable part) {
        ParallelLoop parts =
                new ParallelLoop(WorkObserver.Division.SIDE_BY_SIDE, count, 1, counted(index -> part.run()));
        running.decrementAndGet();
        jobs.add(parts);
        wake(count - 1);
        parts.help();
        jobs.remove(parts);
        while (!parts.isDone()) {
            ParallelLoop loop = firstOpen(loops);
            if (loop != null) {
                loop.help();
            } else {
                idleUntil(() -> parts.isDone() || firstOpen(loops) != null, true);
            }
        }
        running.incrementAndGet();
        parts.finish();
    }

    /** For each worker, the share of the time since the first job in which it had work. */
    public List<Double> load() {
        long now = System.nanoTime();
        double elapsed = (double) Math.max(1, now - startNanos);
        List<Double> shares = new ArrayList<>();
        for (Worker worker : team) {
            long since = worker.idleSince;
            long idle = worker.idleNanos.get() + (since == 0 ? 0 : now - since);
            shares.add(started.get() ? Math.max(0, 1 - idle / elapsed) : 0);
        }
        return shares;
    }

    /** Lets the threads end once the jobs handed in are done. */
    @Override
    public void close() {
        closed = true;
        Arrays.stream(team).forEach(LockSupport::unpark);
    }

    private IntConsumer counted(IntConsumer job) {
        return index -> {
            running.incrementAndGet();
            try {
                job.accept(index);
            } finally {
                running.decrementAndGet();
            }
        };
    }

    private void serve() {
        while (true) {
            boolean ending = closed;
            ParallelLoop next = next();
            if (next != null) {
                next.help();
            } else if (ending) {
                return;
            } else {
                idleUntil(() -> closed || next() != null, true);
            }
        }
    }

    private @Nullable ParallelLoop next() {
        ParallelLoop job = firstOpen(jobs);
        return job != null ? job : firstOpen(loops);
    }

    private static @Nullable ParallelLoop firstOpen(Queue<ParallelLoop> queue) {
        for (ParallelLoop loop : queue) {
            if (loop.isOpen()) {
                return loop;
            }
        }
        return null;
    }

    private void idleUntil(BooleanSupplier condition, boolean forHire) {
        Worker self = Worker.current();
        long since = System.nanoTime();
        self.idleSince = since;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - since < spinNanos) {
                Thread.onSpinWait();
            } else if (forHire) {
                // Signing up before the last look means that work posted in between wakes this thread.
                parked.add(self);
                if (!condition.getAsBoolean()) {
                    LockSupport.park(this);
                }
                parked.remove(self);
            } else {
                LockSupport.park(this);
            }
        }
        self.idleSince = 0;
        self.idleNanos.addAndGet(System.nanoTime() - since);
    }

    private void wake(int count) {
        for (int woken = 0; woken < count; woken++) {
            Worker worker = parked.poll();
            if (worker == null) {
                return;
            }
            LockSupport.unpark(worker);
        }
    }
}
