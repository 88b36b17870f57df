package justly.engine.internal.run;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The time that one task has. Some steps cannot be saved halfway, and a resumed task first has to retrace its sets, so
 * runs that are too short would never get anywhere. After a run that saved nothing new, the next one with the same
 * limits therefore has at least twice as long. After one that did, the limits hold exactly.
 */
final class TimeLimit {
    static final String REACHED = "the time limit was reached";

    /** The two limits of the fruitless run, and the time that the next may take. All are in nanoseconds. */
    private static final String EXTENSION = "extension";

    private final Journal journal;
    private final Deadline ofRun;
    private volatile Deadline ofTask;
    private final long extension;

    TimeLimit(Journal journal, Deadline ofRun, Deadline ofTask) {
        this.journal = journal;
        this.ofRun = ofRun;
        this.ofTask = ofTask;
        long[] fact = journal.recall(EXTENSION);
        extension = fact != null && fact[0] == ofRun.nanos() && fact[1] == ofTask.nanos() ? fact[2] : 0;
        journal.forget(EXTENSION);
    }

    /** Leaves so much time out of the task's own, because it has been waiting. */
    void discount(long nanos) {
        ofTask = new Deadline(ofTask.start() + nanos, ofTask.nanos());
    }

    /** Whether the task must stop. If so, the journal is ready for its last checkpoint. */
    boolean isReached() {
        if (!(ofRun.passed() || ofTask.passed()) || ofTask.elapsed() < extension) {
            return false;
        }
        if (journal.resumed() && !journal.advanced()) {
            journal.note(EXTENSION, ofRun.nanos(), ofTask.nanos(), 2 * ofTask.elapsed());
        }
        return true;
    }

    record Deadline(long start, long nanos) {
        static Deadline after(@Nullable Duration limit) {
            return new Deadline(
                    System.nanoTime(), limit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(limit));
        }

        long elapsed() {
            return System.nanoTime() - start;
        }

        boolean passed() {
            return elapsed() >= nanos;
        }
    }
}
