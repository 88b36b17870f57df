package justly.engine.internal.sets;

import java.io.Serializable;
import java.util.Arrays;
import justly.engine.internal.kernel.EncodedBlock;

/** An encoded block as a value on the heap, which sets may share and send to other processes. It never changes. */
public final class HeapBlock implements Serializable {
    private static final long serialVersionUID = 1;

    private final long[] words;
    private final long states;

    public HeapBlock(EncodedBlock encoded) {
        words = Arrays.copyOf(encoded.words(), encoded.length());
        states = encoded.states();
    }

    public long states() {
        return states;
    }

    public long bytes() {
        return (long) words.length * Long.BYTES;
    }

    public void read(EncodedBlock into) {
        System.arraycopy(words, 0, into.prepare(words.length, states), 0, words.length);
    }
}
