package justly.internal.registers;

import java.util.HashSet;
import java.util.Set;

/**
 * What a register remembers of one thread's operation while it is in progress. A field that the register's kind does
 * not use stays false, 0 or empty, so that it never tells two states apart.
 *
 * @param writes whether this is a write or a read-modify-write
 * @param pending whether the order action is still to come
 * @param overlap whether the operation has met another thread's write
 * @param value the value to be written; once an atomic read or read-modify-write is ordered, the value it found
 * @param possible the values that a regular read may return
 */
public record PendingOperation(boolean writes, boolean pending, boolean overlap, int value, Set<Integer> possible) {
    public PendingOperation {
        possible = Set.copyOf(possible);
    }

    public static PendingOperation read() {
        return new PendingOperation(false, false, false, 0, Set.of());
    }

    public static PendingOperation write(int value) {
        return new PendingOperation(true, false, false, value, Set.of());
    }

    public PendingOperation withPending(boolean unordered) {
        return new PendingOperation(writes, unordered, overlap, value, possible);
    }

    public PendingOperation withOverlap(boolean overlapped) {
        return new PendingOperation(writes, pending, overlapped, value, possible);
    }

    public PendingOperation withValue(int found) {
        return new PendingOperation(writes, pending, overlap, found, possible);
    }

    /** This operation with one more value that it may return. */
    public PendingOperation allowing(int result) {
        Set<Integer> more = new HashSet<>(possible);
        more.add(result);
        return new PendingOperation(writes, pending, overlap, value, more);
    }
}
