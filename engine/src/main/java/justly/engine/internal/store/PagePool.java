package justly.engine.internal.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Off-heap pages of one size, so that freed memory always fits the next block. Free pages are kept in a stripe for
 * each worker, which others touch only when they run dry. The pool grows by chunks, and only chunks take a shared lock. A
 * block is known by its first page, and each page knows the next.
 */
final class PagePool {
    static final int NONE = -1;
    static final int PAGE_WORDS = 64;
    static final int PAGE_BYTES = PAGE_WORDS * Long.BYTES;

    /** A page's number is its chunk, followed by this many bits for its place there. Chunks hold up to 8 MiB. */
    private static final int PLACE_BITS = 14;

    private static final int MOST_CHUNKS = 1 << (Integer.SIZE - PLACE_BITS);
    private static final int FIRST_CHUNK_PAGES = 256;
    private static final int SPARE_BYTES = 1 << 20;

    private final IntArrayList[] stripes;
    private volatile Chunk[] chunks = new Chunk[0];
    private volatile long reservedBytes;
    private volatile boolean refused;

    /** Direct memory that is let go when the JVM refuses a chunk, since opening a spill file needs some too. */
    private @Nullable ByteBuffer spare;

    /** The chunk that is being given back, which is the last. Its pages are not used again once they are free. */
    private volatile int retiring = NONE;

    private final AtomicInteger retiringPagesInUse = new AtomicInteger();

    /** Only the buffer of which the words are a view can be freed. */
    private static final class Chunk {
        final ByteBuffer owner;
        final LongBuffer words;
        final int[] next;

        Chunk(int pages) {
            owner = ByteBuffer.allocateDirect(pages * PAGE_BYTES);
            words = owner.order(ByteOrder.nativeOrder()).asLongBuffer();
            next = new int[pages];
        }
    }

    PagePool(int workers) {
        stripes = new IntArrayList[workers];
        Arrays.setAll(stripes, worker -> new IntArrayList());
    }

    static int pagesFor(int words) {
        return (words + PAGE_WORDS - 1) / PAGE_WORDS;
    }

    long reservedBytes() {
        return reservedBytes;
    }

    long freeBytes() {
        long pages = 0;
        for (IntArrayList stripe : stripes) {
            synchronized (stripe) {
                pages += stripe.size();
            }
        }
        return pages * PAGE_BYTES;
    }

    /** Copies words into new pages and returns the first, or {@link #NONE} if the pool would have to grow past a number of bytes. */
    long write(int worker, long[] words, int length, LongSupplier mostBytes) {
        int[] pages = new int[pagesFor(length)];
        int taken = take(stripes[worker], pages, 0);
        while (taken < pages.length) {
            long reserved = reservedBytes;
            if (!steal(worker) && (isFull(reserved, mostBytes) || !grow(worker, mostBytes))) {
                free(worker, Arrays.copyOf(pages, taken));
                return NONE;
            }
            taken = take(stripes[worker], pages, taken);
        }
        Chunk[] known = chunks;
        for (int index = 0; index < pages.length; index++) {
            int offset = index * PAGE_WORDS;
            Chunk chunk = known[pages[index] >>> PLACE_BITS];
            chunk.words.put(place(pages[index]) * PAGE_WORDS, words, offset, Math.min(PAGE_WORDS, length - offset));
            if (index + 1 < pages.length) {
                chunk.next[place(pages[index])] = pages[index + 1];
            }
        }
        return Integer.toUnsignedLong(pages[0]);
    }

    void read(int first, long[] words, int length) {
        Chunk[] known = chunks;
        for (int offset = 0, page = first; offset < length; offset += PAGE_WORDS) {
            Chunk chunk = known[page >>> PLACE_BITS];
            chunk.words.get(place(page) * PAGE_WORDS, words, offset, Math.min(PAGE_WORDS, length - offset));
            page = length - offset > PAGE_WORDS ? chunk.next[place(page)] : NONE;
        }
    }

    void free(int worker, int first, int length) {
        free(worker, pagesOf(first, length));
    }

    private void free(int worker, int[] pages) {
        IntArrayList stripe = stripes[worker];
        int retired = 0;
        synchronized (stripe) {
            int from = stripe.size();
            stripe.addElements(from, pages);
            if (isShrinking()) {
                retired = removeRetiring(stripe, from);
            }
        }
        countRetired(retired);
    }

    /** Starts to give the last chunk back, unless one is on its way. It goes when all its pages have been freed. */
    synchronized void shrink() {
        if (isShrinking() || chunks.length == 0) {
            return;
        }
        retiringPagesInUse.set(chunks[chunks.length - 1].next.length);
        retiring = chunks.length - 1;
        int retired = 0;
        for (IntArrayList stripe : stripes) {
            synchronized (stripe) {
                retired += removeRetiring(stripe, 0);
            }
        }
        countRetired(retired);
    }

    /** Frees every chunk at once. Nobody may be using a page. */
    synchronized void close() {
        refused = true;
        Arrays.stream(chunks).forEach(chunk -> DirectMemory.free(chunk.owner));
        chunks = new Chunk[0];
        reservedBytes = 0;
        dropSpare();
    }

    boolean isShrinking() {
        return retiring != NONE;
    }

    /** Whether a block keeps the pool from shrinking. */
    boolean isInTheWay(int first, int length) {
        int chunk = retiring;
        for (int page : pagesOf(first, length)) {
            if (page >>> PLACE_BITS == chunk) {
                return true;
            }
        }
        return false;
    }

    private int[] pagesOf(int first, int length) {
        int[] pages = new int[pagesFor(length)];
        pages[0] = first;
        Chunk[] known = chunks;
        for (int index = 1; index < pages.length; index++) {
            pages[index] = known[pages[index - 1] >>> PLACE_BITS].next[place(pages[index - 1])];
        }
        return pages;
    }

    private int removeRetiring(IntArrayList stripe, int from) {
        int chunk = retiring;
        int size = stripe.size();
        int kept = from;
        for (int index = from; index < size; index++) {
            int page = stripe.getInt(index);
            if (page >>> PLACE_BITS != chunk) {
                stripe.set(kept++, page);
            }
        }
        stripe.size(kept);
        return size - kept;
    }

    private void countRetired(int pages) {
        if (pages > 0 && retiringPagesInUse.addAndGet(-pages) == 0) {
            dropLastChunk();
        }
    }

    private synchronized void dropLastChunk() {
        Chunk last = chunks[retiring];
        reservedBytes -= (long) last.next.length * PAGE_BYTES;
        chunks = Arrays.copyOf(chunks, retiring);
        retiring = NONE;
        DirectMemory.free(last.owner);
    }

    private void dropSpare() {
        if (spare != null) {
            DirectMemory.free(spare);
            spare = null;
        }
    }

    /** Whether the pool still has a size and may not grow past it. Every write to a full pool asks, so it takes no lock. */
    private boolean isFull(long reserved, LongSupplier mostBytes) {
        return (refused || isShrinking() || mostBytes.getAsLong() - reserved < PAGE_BYTES) && reservedBytes == reserved;
    }

    private static int place(int page) {
        return page & ((1 << PLACE_BITS) - 1);
    }

    /** Fills an array from a position on, as far as a stripe lasts, and returns the position reached. */
    private static int take(IntArrayList stripe, int[] pages, int from) {
        synchronized (stripe) {
            int count = Math.min(pages.length - from, stripe.size());
            stripe.getElements(stripe.size() - count, pages, from, count);
            stripe.size(stripe.size() - count);
            return from + count;
        }
    }

    /** Takes half the free pages of the next stripe that has any. */
    private boolean steal(int worker) {
        for (int offset = 1; offset < stripes.length; offset++) {
            IntArrayList victim = stripes[(worker + offset) % stripes.length];
            // A look without the lock may be out of date. At worst, one more block then goes to disk.
            if (victim.isEmpty()) {
                continue;
            }
            int[] loot;
            synchronized (victim) {
                loot = new int[(victim.size() + 1) / 2];
                take(victim, loot, 0);
            }
            if (loot.length > 0) {
                free(worker, loot);
                return true;
            }
        }
        return false;
    }

    /** Returns whether there may be free pages now. Clearing a chunk is slow and takes no lock, so workers do it side by side. */
    private boolean grow(int worker, LongSupplier mostBytes) {
        int count = reserve(mostBytes);
        if (count == 0) {
            return steal(worker);
        }
        try {
            keepSpare();
            return add(worker, new Chunk(count));
        } catch (OutOfMemoryError e) {
            // The JVM's limit on direct memory is below the budget. Asking again would cost a full collection each
            // time.
            refuse(count);
            return false;
        }
    }

    /** Counts the pages of a new chunk. Other workers wait at the end of a loop for the one that clears it, so with many it is small. */
    private synchronized int reserve(LongSupplier mostBytes) {
        long share = reservedBytes / PAGE_BYTES / 4 / Math.max(1, stripes.length - 1);
        long wanted = Math.min(1 << PLACE_BITS, Math.max(FIRST_CHUNK_PAGES, share));
        int count = (int) Math.max(0, Math.min(wanted, (mostBytes.getAsLong() - reservedBytes) / PAGE_BYTES));
        if (refused || isShrinking()) {
            return 0;
        }
        reservedBytes += (long) count * PAGE_BYTES;
        return count;
    }

    private synchronized void keepSpare() {
        if (spare == null && !refused && reservedBytes > SPARE_BYTES / 2) {
            spare = ByteBuffer.allocateDirect(SPARE_BYTES);
        }
    }

    private synchronized void refuse(int pages) {
        reservedBytes -= (long) pages * PAGE_BYTES;
        refused = true;
        dropSpare();
    }

    private synchronized boolean add(int worker, Chunk chunk) {
        int[] pages = new int[chunk.next.length];
        if (isShrinking() || chunks.length == MOST_CHUNKS) {
            refused |= chunks.length == MOST_CHUNKS;
            reservedBytes -= (long) pages.length * PAGE_BYTES;
            DirectMemory.free(chunk.owner);
            return false;
        }
        Chunk[] grown = Arrays.copyOf(chunks, chunks.length + 1);
        grown[chunks.length] = chunk;
        for (int index = 0; index < pages.length; index++) {
            pages[index] = chunks.length << PLACE_BITS | index;
        }
        chunks = grown;
        free(worker, pages);
        return true;
    }
}
