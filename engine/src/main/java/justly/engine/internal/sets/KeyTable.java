package justly.engine.internal.sets;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.work.Observation;
import org.jspecify.annotations.Nullable;

/**
 * A map from the keys of one layout to a few words each, which all workers share. Entries are never removed. They are no
 * objects, since the collector would stop every worker to copy them. A key's hash picks one of many stripes, each with a lock
 * for writers and a size of its own.
 */
final class KeyTable implements AutoCloseable {
    private static final int STRIPES_FOR_A_WORKER = 4;
    private static final int MOST_STRIPE_BITS = 8;
    private static final int MOST_STRIPES = 1 << MOST_STRIPE_BITS;
    private static final int FIRST_CAPACITY = 4;
    private static final int MOST_KEYS_IN_A_LIST = 1 << 30;

    private final @Nullable BlockStore store;
    private final int fields;
    private final AtomicReferenceArray<@Nullable Stripe> stripes;

    /** Makes a value of an entry. It may be shown an entry that is half written, and its result is then dropped. */
    interface Reader<T> {
        T read(KeySlots slots, int entry);
    }

    /** The entries of some keys. Closing it gives its lock back. */
    static final class Stripe implements AutoCloseable {
        private final StampedLock lock = new StampedLock();
        private final int index;
        private KeySlots slots;

        private Stripe(int index, KeySlots slots) {
            this.index = index;
            this.slots = slots;
        }

        /** The entry of a key. The fields of a new one are zero. If the disk has no room, nothing changes. */
        int findOrAdd(BlockKey key) {
            int entry = slots.find(key);
            if (entry != KeySlots.ABSENT) {
                return entry;
            }
            if (slots.isFull()) {
                KeySlots full = slots;
                slots = full.doubled();
                full.close();
            }
            return slots.add(key);
        }

        /** Valid until the next {@link #findOrAdd}. */
        KeySlots slots() {
            return slots;
        }

        /** The number that names an entry in the whole table. */
        long idOf(int entry) {
            return (long) entry << MOST_STRIPE_BITS | index;
        }

        @Override
        public void close() {
            lock.tryUnlockWrite();
        }

        private Stripe locked() {
            long unused = lock.writeLock();
            Observation.lockedBriefly(this);
            return this;
        }
    }

    /** @param store null keeps the table on the heap, and outside any budget */
    KeyTable(@Nullable BlockStore store, int workers, int fields) {
        this.store = store;
        this.fields = fields;
        int wanted = workers == 1 ? 1 : Math.min(MOST_STRIPES, STRIPES_FOR_A_WORKER * workers);
        this.stripes = new AtomicReferenceArray<>(
                Integer.highestOneBit(store == null ? wanted : Math.min(wanted, store.mostStripes())));
    }

    /** The entry that an id names within its stripe. */
    static int entryOf(long id) {
        return (int) (id >>> MOST_STRIPE_BITS);
    }

    /** Reads a key's entry, if it has one. That takes no lock, unless a writer is at the stripe or it has spilled. */
    <T> @Nullable T get(BlockKey key, Reader<T> reader) {
        Stripe stripe = stripes.get(indexOf(key));
        if (stripe == null) {
            return null;
        }
        long stamp = stripe.lock.tryOptimisticRead();
        KeySlots slots = stripe.slots;
        if (slots.isOnHeap()) {
            T value = read(slots, key, reader);
            if (stripe.lock.validate(stamp)) {
                return value;
            }
        }
        stamp = stripe.lock.readLock();
        try {
            return read(stripe.slots, key, reader);
        } finally {
            stripe.lock.unlockRead(stamp);
        }
    }

    /** Locks the stripe of a key. */
    Stripe lock(BlockKey key) {
        int index = indexOf(key);
        if (stripes.get(index) == null) {
            KeySlots first = new KeySlots(store, key.length(), fields, FIRST_CAPACITY);
            if (!stripes.compareAndSet(index, null, new Stripe(index, first))) {
                first.close();
            }
        }
        return stripe(index).locked();
    }

    /** Locks the stripe of an entry. */
    Stripe lock(long id) {
        return stripe(id).locked();
    }

    /** A field of an entry. Nobody may be writing to the table. */
    long peek(long id, int field) {
        return stripe(id).slots.get(entryOf(id), field);
    }

    /** Hands out the keys in lists that are views. The table must gain no key meanwhile. */
    void forEachKeys(Consumer<List<BlockKey>> visitor) {
        long[] before = new long[stripes.length() + 1];
        for (int index = 0; index < stripes.length(); index++) {
            Stripe stripe = stripes.get(index);
            before[index + 1] = before[index] + (stripe == null ? 0 : stripe.slots.size());
        }
        for (long from = 0; from < before[stripes.length()]; from += MOST_KEYS_IN_A_LIST) {
            visitor.accept(keysFrom(from, before));
        }
    }

    /** Empties the table. Nobody may be using it. */
    @Override
    public void close() {
        for (int index = 0; index < stripes.length(); index++) {
            Stripe stripe = stripes.get(index);
            if (stripe != null) {
                stripes.setPlain(index, null);
                stripe.slots.close();
            }
        }
    }

    /** @param before for each stripe, the number of entries in those before it */
    private List<BlockKey> keysFrom(long from, long[] before) {
        return new AbstractList<>() {
            @Override
            public BlockKey get(int index) {
                long place = from + index;
                int stripe = 0;
                for (int step = stripes.length() / 2; step > 0; step /= 2) {
                    stripe += before[stripe + step] <= place ? step : 0;
                }
                return stripe(stripe).slots.key((int) (place - before[stripe]));
            }

            @Override
            public int size() {
                return (int) Math.min(MOST_KEYS_IN_A_LIST, before[stripes.length()] - from);
            }
        };
    }

    private static <T> @Nullable T read(KeySlots slots, BlockKey key, Reader<T> reader) {
        int entry = slots.find(key);
        return entry == KeySlots.ABSENT ? null : reader.read(slots, entry);
    }

    private Stripe stripe(long id) {
        return Objects.requireNonNull(stripes.get((int) id & (MOST_STRIPES - 1)));
    }

    /** The slots of a stripe go by the low bits of the hash. */
    private int indexOf(BlockKey key) {
        return (int) ((Integer.toUnsignedLong(key.hashCode()) * stripes.length()) >>> Integer.SIZE);
    }
}
