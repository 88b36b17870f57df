package justly.engine.internal.blackbox;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import justly.engine.internal.run.TaskContext;
import justly.engine.internal.store.Arena;

/**
 * Expands a range of states on all the workers, without locks, and numbers the new ones as expanding them in turn would.
 *
 * <ol>
 *   <li>Slices of the range look their successors up, and keep the misses. Nothing shared changes.
 *   <li>Each stripe of the index takes its misses in order, so the first miss of each state wins its slot.
 *   <li>Sums over the slices give each the numbers of its winners, which it writes to the log.
 * </ol>
 */
final class ParallelExpansion {
    static final int SLICES = 128;

    /** What the slices take on the heap. */
    static final int BYTES = SLICES * 4 * LogIndex.STRIPES * Integer.BYTES;

    private static final int LEAST_STATES_OF_A_SLICE = 8;

    /** Of the last range: its transitions, and the words of their targets. */
    long transitions;

    long successorWords;

    private final TaskContext task;
    private final Arena arena;
    private final StateLog log;
    private final LogIndex index;
    private final Supplier<SuccessorBatch> ownBatch;
    private final List<MissList> slices = new ArrayList<>();

    /** What reading ahead has summed, which keeps the compiler from dropping those reads. */
    @SuppressWarnings("UnusedVariable")
    private long touched;

    ParallelExpansion(TaskContext task, Arena arena, StateLog log, LogIndex index, Supplier<SuccessorBatch> ownBatch) {
        this.task = task;
        this.arena = arena;
        this.log = log;
        this.index = index;
        this.ownBatch = ownBatch;
    }

    /** Returns false, with nothing changed, if a slice has far more successors than was expected. */
    boolean expand(int from, int to) {
        long states = (long) to - from;
        int count = (int) Math.min(SLICES, states / LEAST_STATES_OF_A_SLICE);
        while (slices.size() < count) {
            slices.add(new MissList(arena));
        }
        PausingLoop.run(
                task,
                count,
                slice -> slices.get(slice)
                        .collect(
                                ownBatch.get(),
                                from + (int) (states * slice / count),
                                from + (int) (states * (slice + 1) / count),
                                log.width()));
        transitions = 0;
        successorWords = 0;
        for (int slice = 0; slice < count; slice++) {
            if (slices.get(slice).overflowed) {
                release();
                return false;
            }
            transitions += slices.get(slice).transitions;
            successorWords += slices.get(slice).successorWords;
        }
        task.workers().forEach(LogIndex.STRIPES, stripe -> pickWinners(stripe, count));
        writeWinners(count);
        return true;
    }

    /** Frees the slices until they are needed again. */
    void release() {
        slices.forEach(MissList::close);
        slices.clear();
    }

    private void pickWinners(int number, int count) {
        LogIndex.Stripe stripe = index.stripe(number);
        int misses = 0;
        for (int slice = 0; slice < count; slice++) {
            misses += slices.get(slice).parts[number + 1] - slices.get(slice).parts[number];
        }
        stripe.reserve(misses);
        long sum = 0;
        for (int slice = 0; slice < count; slice++) {
            MissList list = slices.get(slice);
            int winners = 0;
            int words = 0;
            sum += list.touch(number, stripe);
            for (int place = list.parts[number]; place < list.parts[number + 1]; place++) {
                int miss = list.miss(place);
                if (claim(stripe, list, slice, miss)) {
                    winners++;
                    words += list.length(miss);
                }
            }
            list.winners[number] = winners;
            list.winnerWords[number] = words;
        }
        touched = sum;
    }

    /** The entry of a winner is the complement of where it is. Any other entry is of the log, and so of another state. */
    private boolean claim(LogIndex.Stripe stripe, MissList list, int slice, int miss) {
        long hash = list.hash(miss);
        int slot = stripe.seek((int) hash, hash);
        for (int entry = stripe.entry(slot); entry != 0; entry = stripe.entry(slot)) {
            if (entry < 0 && list.isSameState(miss, slices.get(~entry % SLICES), ~entry / SLICES)) {
                return false;
            }
            slot = stripe.seek(slot + 1, hash);
        }
        stripe.claim(slot, hash, ~(miss * SLICES + slice));
        list.win(miss, slot);
        return true;
    }

    private void writeWinners(int count) {
        int[] numbers = new int[count];
        long[] starts = new long[count];
        int first = log.count();
        long firstWord = log.start(first);
        int winners = 0;
        long words = 0;
        boolean asWide = true;
        for (int slice = 0; slice < count; slice++) {
            MissList list = slices.get(slice);
            numbers[slice] = first + winners;
            starts[slice] = firstWord + words;
            asWide &= list.asWide;
            for (int stripe = 0; stripe < LogIndex.STRIPES; stripe++) {
                winners += list.winners[stripe];
                words += list.winnerWords[stripe];
            }
        }
        log.reserve(winners, words, asWide);
        task.workers()
                .forEach(count, slice -> slices.get(slice).writeWinners(log, index, numbers[slice], starts[slice]));
        log.commit(winners);
    }
}
