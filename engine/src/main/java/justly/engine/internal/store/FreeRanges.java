package justly.engine.internal.store;

import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** The unused ranges of an address space. Neighbours merge, and a request takes the smallest range that fits. */
final class FreeRanges {
    private final TreeMap<Long, Range> byStart = new TreeMap<>();
    private final TreeSet<Range> byLength = new TreeSet<>();

    private record Range(long start, long length) implements Comparable<Range> {
        long end() {
            return start + length;
        }

        long firstMultipleOf(int alignment) {
            return (start + alignment - 1) & -alignment;
        }

        @Override
        public int compareTo(Range other) {
            return length != other.length ? Long.compare(length, other.length) : Long.compare(start, other.start);
        }
    }

    /** Takes a range of a positive length and returns its start, a multiple of a power of two, or -1 if it finds none. */
    long take(long length, int alignment) {
        Range fit = byLength.ceiling(new Range(0, length));
        if (fit != null && fit.firstMultipleOf(alignment) + length > fit.end()) {
            fit = byLength.ceiling(new Range(0, length + alignment - 1));
        }
        if (fit == null) {
            return -1;
        }
        remove(fit);
        long start = fit.firstMultipleOf(alignment);
        if (start > fit.start) {
            insert(new Range(fit.start, start - fit.start));
        }
        if (fit.end() > start + length) {
            insert(new Range(start + length, fit.end() - start - length));
        }
        return start;
    }

    /** Adds a range that is new, or was taken. */
    void give(long start, long length) {
        long from = start;
        long to = start + length;
        Map.Entry<Long, Range> before = byStart.lowerEntry(from);
        if (before != null && before.getValue().end() == from) {
            from = before.getKey();
            remove(before.getValue());
        }
        Range after = byStart.get(to);
        if (after != null) {
            to = after.end();
            remove(after);
        }
        insert(new Range(from, to - from));
    }

    private void insert(Range range) {
        byStart.put(range.start, range);
        byLength.add(range);
    }

    private void remove(Range range) {
        byStart.remove(range.start);
        byLength.remove(range);
    }
}
