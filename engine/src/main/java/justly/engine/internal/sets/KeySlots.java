package justly.engine.internal.sets;

import java.util.Objects;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.store.WordArray;
import org.jspecify.annotations.Nullable;

/**
 * A hash table of a fixed capacity, from keys to a few words each. It is one array: first the slots, for open addressing,
 * then the entries in the order in which they came. A slot has a key's hash and one more than the number of its entry.
 * The array is on the heap while the budget has room, and otherwise in the store's arena.
 */
final class KeySlots implements AutoCloseable {
    static final int ABSENT = -1;

    /** So few entries stay on the heap whatever the budget, since a page for them would save nothing. */
    private static final int FEWEST_TO_SPILL = 16;

    private static final int MOST_WORDS_ON_HEAP = 1 << 28;

    /** This object, its stripe and its lock. */
    private static final int OVERHEAD_BYTES = 128;

    private final @Nullable BlockStore store;
    private final int keyWords;
    private final int stride;
    private final int capacity;
    private final long @Nullable [] onHeap;
    private final @Nullable WordArray inArena;
    private int size;

    /**
     * @param store null keeps the table on the heap, and outside any budget
     * @param capacity a power of two
     */
    KeySlots(@Nullable BlockStore store, int keyWords, int fields, int capacity) {
        this.store = store;
        this.keyWords = keyWords;
        this.stride = keyWords + fields;
        this.capacity = capacity;
        if (store == null
                || (words() <= MOST_WORDS_ON_HEAP && store.reserveForEntries(bytes(), capacity <= FEWEST_TO_SPILL))) {
            onHeap = new long[Math.toIntExact(words())];
            inArena = null;
        } else {
            onHeap = null;
            inArena = store.arenaForEntries().allocate(words());
        }
    }

    int size() {
        return size;
    }

    boolean isFull() {
        return size == capacity;
    }

    /** Only then is it harmless to read the table while it is being changed or closed. */
    boolean isOnHeap() {
        return onHeap != null;
    }

    /** The entry of a key, or {@link #ABSENT}. */
    int find(BlockKey key) {
        int hash = key.hashCode();
        for (long slot = home(hash); ; slot = home(slot + 1)) {
            long listed = word(slot);
            int entry = (int) listed - 1;
            if (entry == ABSENT || ((int) (listed >>> Integer.SIZE) == hash && hasKey(entry, key))) {
                return entry;
            }
        }
    }

    /** Adds an entry of zeros for a key that has none. */
    int add(BlockKey key) {
        for (int index = 0; index < keyWords; index++) {
            setWord(start(size) + index, key.word(index));
        }
        list((long) key.hashCode() << Integer.SIZE | (size + 1));
        return size++;
    }

    BlockKey key(int entry) {
        long[] words = new long[keyWords];
        for (int index = 0; index < keyWords; index++) {
            words[index] = word(start(entry) + index);
        }
        return new BlockKey(words);
    }

    long get(int entry, int field) {
        return word(start(entry) + keyWords + field);
    }

    void set(int entry, int field, long word) {
        setWord(start(entry) + keyWords + field, word);
    }

    /** A copy with twice the capacity, in which the entries keep their numbers. */
    KeySlots doubled() {
        KeySlots larger = new KeySlots(store, keyWords, stride - keyWords, Math.multiplyExact(2, capacity));
        for (long slot = 0; slot < slots(); slot++) {
            if (word(slot) != 0) {
                larger.list(word(slot));
            }
        }
        for (long index = 0; index < (long) size * stride; index++) {
            larger.setWord(larger.slots() + index, word(slots() + index));
        }
        larger.size = size;
        return larger;
    }

    @Override
    public void close() {
        if (inArena != null) {
            inArena.close();
        } else if (store != null) {
            store.releaseEntries(bytes());
        }
    }

    private boolean hasKey(int entry, BlockKey key) {
        for (int index = 0; index < keyWords; index++) {
            if (word(start(entry) + index) != key.word(index)) {
                return false;
            }
        }
        return true;
    }

    private void list(long listed) {
        long slot = home(listed >>> Integer.SIZE);
        while (word(slot) != 0) {
            slot = home(slot + 1);
        }
        setWord(slot, listed);
    }

    private long home(long hash) {
        return hash & (slots() - 1);
    }

    private long slots() {
        return 2L * capacity;
    }

    private long start(int entry) {
        return slots() + (long) entry * stride;
    }

    private long words() {
        return start(capacity);
    }

    private long bytes() {
        return OVERHEAD_BYTES + words() * Long.BYTES;
    }

    private long word(long index) {
        return onHeap != null
                ? onHeap[(int) index]
                : Objects.requireNonNull(inArena).get(index);
    }

    private void setWord(long index, long word) {
        if (onHeap != null) {
            onHeap[(int) index] = word;
        } else {
            Objects.requireNonNull(inArena).set(index, word);
        }
    }
}
