package justly.engine.internal.work;

import java.util.concurrent.atomic.AtomicLong;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.kernel.Kernel;

/** A worker thread, with the scratch space that is its alone. */
public final class Worker extends Thread {
    public final int index;
    public final Kernel kernel = new Kernel();
    public final EncodedBlock input = new EncodedBlock();
    public final EncodedBlock within = new EncodedBlock();
    public final EncodedBlock output = new EncodedBlock();

    /** Written by this thread alone, and read by others only as an estimate. */
    final AtomicLong idleNanos = new AtomicLong();

    volatile long idleSince;

    Worker(int index, Runnable body) {
        super(body, "justly-worker-" + index);
        this.index = index;
        setDaemon(true);
    }

    /** The worker that is running. Sets may be used from jobs of {@link Workers#run} only. */
    public static Worker current() {
        return (Worker) Thread.currentThread();
    }
}
