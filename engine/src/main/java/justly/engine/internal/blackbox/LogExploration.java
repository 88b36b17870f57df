package justly.engine.internal.blackbox;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.store.Arena;
import justly.engine.internal.work.Worker;
import justly.engine.query.Condition;
import justly.engine.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The breadth-first search of a black box, as far as it is needed. The log is its queue. At every safe point the log is a
 * prefix of what a sequential search finds, and has the successors of all the states before the cursor, so the two are all
 * that a checkpoint needs. It goes on in chunks whose ends depend on the space alone.
 */
final class LogExploration implements AutoCloseable {
    private static final int FIRST_CHUNK = 16;
    private static final int SMALL_CHUNK = 1 << 10;
    private static final int LARGEST_CHUNK = 1 << 16;

    /** A chunk is sized so that its successors would take about so many words as misses, which caches can hold. */
    private static final long WORDS_OF_A_CHUNK = 1 << 19;

    /** Fewer states than this are not worth waking workers for. One worker takes as many between two safe points. */
    private static final int NARROW = 256;

    final BlackBox box;
    final Arena arena;
    final StateLog log;

    private final TaskContext task;
    private final String logName;
    private final String cursorName;
    private final LogIndex index;
    private final ParallelExpansion expansion;
    private final @Nullable SuccessorBatch[] batches;
    private int cursor;
    private long transitions;
    private int chunk = FIRST_CHUNK;
    private long chunkWords;

    /** The states from here up to {@link #restored} came from a checkpoint, and are not in the index yet. */
    private int indexed;

    private int restored;

    /** The index may have been left half changed, so nothing may go on. */
    private @Nullable Stopped broken;

    LogExploration(TaskContext task, BlackBox box, String name) {
        this.task = task;
        this.box = box;
        logName = name + "/log";
        cursorName = name + "/cursor";
        batches = new SuccessorBatch[task.workerCount()];
        arena = task.store().openArena();
        try {
            arena.count(
                    (long) batches.length * SuccessorBatch.BYTES + (batches.length > 1 ? ParallelExpansion.BYTES : 0));
            log = new StateLog(arena);
            index = new LogIndex(arena, log);
            expansion = new ParallelExpansion(task, arena, log, index, this::ownBatch);
            start();
        } catch (RuntimeException | Error e) {
            arena.close();
            throw e;
        }
    }

    /** Those from the states that have been expanded. */
    long transitions() {
        return transitions;
    }

    /** Explores everything, unless that is more than so many states, and says whether it did. */
    boolean exploreAll(int mostStates) {
        begin();
        while (cursor < log.count() && log.count() <= mostStates) {
            expandChunk();
        }
        return log.count() <= mostStates;
    }

    /** The number of the nearest state that meets a condition, or {@link LogIndex#ABSENT}. */
    int nearest(Condition goal) {
        begin();
        AtomicInteger least = new AtomicInteger(Integer.MAX_VALUE);
        for (int tested = 0; tested < log.count() || cursor < log.count(); ) {
            if (tested == log.count()) {
                expandChunk();
            }
            PausingLoop.overStates(task, tested, log.count(), (from, to) -> {
                LogReader reader = ownBatch().reader;
                for (int number = from; number < to && number < least.get(); number++) {
                    if (goal.holds(reader.shown(number))) {
                        least.accumulateAndGet(number, Math::min);
                    }
                }
            });
            tested = log.count();
            if (least.get() < tested) {
                return least.get();
            }
        }
        return LogIndex.ABSENT;
    }

    /** That of the worker that is running. */
    SuccessorBatch ownBatch() {
        int worker = Worker.current().index;
        if (batches[worker] == null) {
            batches[worker] = newBatch();
        }
        return Objects.requireNonNull(batches[worker]);
    }

    SuccessorBatch newBatch() {
        return new SuccessorBatch(box, log, index, arena);
    }

    LogReader newReader() {
        return new LogReader(box, log);
    }

    @Override
    public void close() {
        task.journal().forget(logName);
        task.journal().forget(cursorName);
        arena.close();
    }

    private void start() {
        if (task.journal().restore(logName, log.shape(), (key, block) -> log.putBlock(block))) {
            long[] position = Objects.requireNonNull(task.journal().recall(cursorName));
            cursor = (int) position[0];
            transitions = position[1];
            restored = log.count();
        } else {
            for (long[] state : box.initial()) {
                index.add(LogIndex.hash(state, 0, state.length), state, 0, state.length, StateLog.NO_PARENT);
            }
        }
        task.journal().note(cursorName, cursor, transitions);
        task.journal().track(logName, log);
    }

    private void begin() {
        if (broken != null) {
            throw broken;
        }
        task.enter("exploring");
        task.watch(log::size);
        for (LogReader reader = newReader(); indexed < restored; indexed++) {
            if (indexed % LARGEST_CHUNK == 0) {
                task.safePoint();
            }
            index.enter(indexed, reader.stored(indexed));
        }
    }

    private void expandChunk() {
        int end = cursor + chunk;
        chunkWords = 0;
        boolean mayShare = task.workerCount() > 1;
        try {
            while (cursor < Math.min(end, log.count())) {
                int known = log.count();
                int to = Math.min(end, known);
                if (!mayShare || to - cursor < NARROW) {
                    expandInTurn(Math.min(end, cursor + NARROW));
                } else if (expansion.expand(cursor, to)) {
                    advance(to, expansion.transitions, expansion.successorWords);
                } else {
                    mayShare = false;
                }
                task.meter().visit(log.count() - known);
                task.journal().note(cursorName, cursor, transitions);
                task.safePoint();
            }
        } catch (Stopped stopped) {
            broken = stopped;
            throw stopped;
        }
        long fitting = Math.max(SMALL_CHUNK, WORDS_OF_A_CHUNK * chunk / Math.max(1, chunkWords));
        chunk = (int) Math.min(fitting, Math.min(LARGEST_CHUNK, 2 * chunk));
        if (cursor == log.count()) {
            expansion.release();
        }
    }

    private void expandInTurn(int end) {
        SuccessorBatch batch = ownBatch();
        while (cursor < Math.min(end, log.count())) {
            int to = batch.fill(cursor, Math.min(end, log.count()));
            for (int at = 0; at < batch.count; at++) {
                index.add(batch.hashes[at], batch.words, batch.starts[at], batch.length(at), batch.sources[at]);
            }
            advance(to, batch.count, batch.starts[batch.count]);
        }
    }

    private void advance(int to, long moreTransitions, long successorWords) {
        cursor = to;
        transitions += moreTransitions;
        chunkWords += MissList.HEADER * moreTransitions + successorWords;
    }
}
