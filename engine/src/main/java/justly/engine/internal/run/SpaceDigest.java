package justly.engine.internal.run;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;

/** The SHA-256 of a state space: its digits, its initial state, and its moves in their order. */
final class SpaceDigest {
    private final MessageDigest digest;
    private final ByteBuffer pending = ByteBuffer.allocate(1 << 12);

    private SpaceDigest() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    static long[] of(StateSpace space) {
        SpaceDigest hash = new SpaceDigest();
        hash.add(space.digits(), space.moves().size());
        for (int digit = 0; digit < space.digits(); digit++) {
            hash.add(space.radix(digit), space.initial().get(digit));
        }
        for (Move move : space.moves()) {
            hash.add(move.cost(), move.shifts().size());
            move.shifts().forEach(hash::add);
            if (!move.followers().isEmpty()) {
                // No move costs 0, so this cannot be taken for the start of the next.
                hash.add(0, move.followers().size());
                move.followers().forEach(hash::add);
            }
        }
        return hash.finish(hash.pending.flip());
    }

    /** That of the bytes by which a black box names itself. */
    static long[] of(byte[] bytes) {
        return new SpaceDigest().finish(ByteBuffer.wrap(bytes));
    }

    private long[] finish(ByteBuffer last) {
        digest.update(last);
        long[] words = new long[4];
        ByteBuffer.wrap(digest.digest()).asLongBuffer().get(words);
        return words;
    }

    private void add(Shift shift) {
        Values values = shift.values();
        add(shift.digit(), shift.delta());
        add(values.first(), values.last());
        for (int index = values.first() / Long.SIZE; index <= values.last() / Long.SIZE; index++) {
            add((int) (values.word(index) >>> Integer.SIZE), (int) values.word(index));
        }
    }

    private void add(int first, int second) {
        if (!pending.hasRemaining()) {
            digest.update(pending.flip());
            pending.clear();
        }
        pending.putInt(first).putInt(second);
    }
}
