package justly.engine.internal.sets;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.MoveTable;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/**
 * The pending work of an image or a closure: for each block, the blocks that it should pull states from. It holds no
 * states itself. A channel names its source, so an inflow takes one bit. Visits are listed by level and known by their ids,
 * and any worker may add to them.
 */
final class Worklist implements AutoCloseable {
    /** The flags, and above them one more than the id of the next visit in its chain, or zero at the end. */
    private static final int LINK = 0;

    /** The states of the block and of those to pull from, as they were when they were listed. */
    private static final int STATES = 1;

    private static final int CHANNELS = 2;

    private static final long LISTED = 1;
    private static final long SEEDED = 2;
    private static final long WAS_EMPTY = 4;
    private static final int FLAG_BITS = 3;

    private static final int FIRST_VISIT_FACTOR = 3;
    private static final int MOST_VISITS_IN_A_LIST = 1 << 15;

    /** Each link misses the cache while all other workers wait, so a level has several chains, which are walked in step. */
    private static final int CHAINS = 8;

    private final KeyTable visits;
    private final MoveTable moves;
    private final int channelWords;
    private final ToIntFunction<BlockKey> levelOf;
    private final ToLongFunction<BlockKey> statesAt;

    /** For each chain of each level, one more than the id of its first visit. */
    private final AtomicLongArray heads;

    private final long[] cursors = new long[CHAINS];

    /** @param store null keeps all the work on the heap */
    Worklist(
            MoveTable moves,
            int levels,
            ToIntFunction<BlockKey> levelOf,
            ToLongFunction<BlockKey> statesAt,
            @Nullable BlockStore store,
            int workers) {
        this.moves = moves;
        this.channelWords = (moves.channels() + Long.SIZE - 1) / Long.SIZE;
        this.visits = new KeyTable(store, workers, CHANNELS + channelWords);
        this.heads = new AtomicLongArray(levels * CHAINS);
        this.levelOf = levelOf;
        this.statesAt = statesAt;
    }

    /** The work on one block. */
    static final class Visit {
        final BlockKey key;

        /** Whether the moves of the block's own states are still to be taken. */
        final boolean seeded;

        /** The channels to pull from. */
        private final int[] inflows;

        private Visit(BlockKey key, boolean seeded, int[] inflows) {
            this.key = key;
            this.seeded = seeded;
            this.inflows = inflows;
        }
    }

    int levels() {
        return heads.length() / CHAINS;
    }

    /** Asks for the moves of all the states of a block to be taken. */
    void seed(BlockKey block) {
        try (KeyTable.Stripe stripe = visits.lock(block)) {
            int entry = list(stripe, block);
            stripe.slots().set(entry, LINK, stripe.slots().get(entry, LINK) | SEEDED);
        }
    }

    /** Asks the block that a channel leads to to pull from its source, which has so many states. */
    void add(BlockKey source, int channel, long states) {
        BlockKey target = moves.target(source, channel);
        try (KeyTable.Stripe stripe = visits.lock(target)) {
            int entry = list(stripe, target);
            KeySlots slots = stripe.slots();
            int field = CHANNELS + channel / Long.SIZE;
            slots.set(entry, field, slots.get(entry, field) | 1L << channel);
            slots.set(entry, STATES, slots.get(entry, STATES) + states);
        }
    }

    /**
     * Takes the visits of a level off its list, and until there are plenty, those of further levels that lie a gap apart.
     * It hands them out in lists that have no block twice, and says whether there were any. They may collect inflows until
     * they {@link #begin}. Workers may use the worklist only while they work on such a list.
     */
    boolean take(int level, int gap, int plenty, Consumer<LongList> work) {
        LongList taken = new LongArrayList();
        long count = 0;
        int ahead = 0;
        do {
            for (int open = detach((level + ahead) % levels()); open > 0; open = advance(open)) {
                if (taken.size() + open > MOST_VISITS_IN_A_LIST) {
                    work.accept(taken);
                    taken.clear();
                }
                for (int chain = 0; chain < open; chain++) {
                    taken.add(cursors[chain] - 1);
                }
                count += open;
            }
            ahead += gap;
        } while (ahead + gap <= levels() && count < plenty);
        if (count > 0) {
            work.accept(taken);
        }
        return count > 0;
    }

    /**
     * A guess at how long a visit takes, made before any of its list has begun. A block's first visit in a closure finds
     * the most new states.
     */
    long weight(long id) {
        return visits.peek(id, STATES) * ((visits.peek(id, LINK) & (SEEDED | WAS_EMPTY)) == 0 ? 1 : FIRST_VISIT_FACTOR);
    }

    /** A visit as it stands, which has no inflows if it has begun. */
    Visit preview(long id) {
        try (KeyTable.Stripe stripe = visits.lock(id)) {
            return read(stripe.slots(), KeyTable.entryOf(id));
        }
    }

    /** Closes a visit's inflows. Later ones go to a new visit, which waits for the next sweep. */
    Visit begin(long id) {
        try (KeyTable.Stripe stripe = visits.lock(id)) {
            int entry = KeyTable.entryOf(id);
            Visit visit = read(stripe.slots(), entry);
            for (int field = 0; field < CHANNELS + channelWords; field++) {
                stripe.slots().set(entry, field, 0);
            }
            return visit;
        }
    }

    /** Asks the disk for the blocks that a visit pulls from. */
    void prefetchInflows(Visit visit, BlockSet from) {
        for (int channel : visit.inflows) {
            from.prefetch(moves.source(visit.key, channel));
        }
    }

    /** Adds to the block in a worker's kernel the states that a visit's inflows lead to. */
    void pullInflows(Visit visit, BlockSet from, Worker worker) {
        for (int channel : visit.inflows) {
            BlockKey source = moves.source(visit.key, channel);
            from.read(source, worker.input);
            worker.kernel.pull(moves, source, worker.input, channel);
        }
    }

    @Override
    public void close() {
        visits.close();
    }

    /** Puts a cursor on each chain of a level that has visits, and returns how many there are. */
    private int detach(int level) {
        int open = 0;
        for (int head = level * CHAINS; head < (level + 1) * CHAINS; head++) {
            if (heads.get(head) != 0) {
                cursors[open++] = heads.getPlain(head);
                heads.setPlain(head, 0);
            }
        }
        return open;
    }

    /** Moves so many cursors on, and returns how many have not come to an end. */
    private int advance(int open) {
        for (int chain = 0; chain < open; chain++) {
            cursors[chain] = visits.peek(cursors[chain] - 1, LINK) >>> FLAG_BITS;
        }
        int left = 0;
        for (int chain = 0; chain < open; chain++) {
            cursors[left] = cursors[chain];
            left += cursors[chain] == 0 ? 0 : 1;
        }
        return left;
    }

    private int list(KeyTable.Stripe stripe, BlockKey key) {
        int entry = stripe.findOrAdd(key);
        KeySlots slots = stripe.slots();
        if (slots.get(entry, LINK) == 0) {
            long states = statesAt.applyAsLong(key);
            long next = heads.getAndSet(
                    levelOf.applyAsInt(key) * CHAINS + (key.hashCode() & (CHAINS - 1)), stripe.idOf(entry) + 1);
            slots.set(entry, LINK, next << FLAG_BITS | LISTED | (states == 0 ? WAS_EMPTY : 0));
            slots.set(entry, STATES, states);
        }
        return entry;
    }

    private Visit read(KeySlots slots, int entry) {
        int count = 0;
        for (int word = 0; word < channelWords; word++) {
            count += Long.bitCount(slots.get(entry, CHANNELS + word));
        }
        int[] inflows = new int[count];
        for (int word = 0; word < channelWords; word++) {
            for (long bits = slots.get(entry, CHANNELS + word); bits != 0; bits &= bits - 1) {
                inflows[--count] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return new Visit(slots.key(entry), (slots.get(entry, LINK) & SEEDED) != 0, inflows);
    }
}
