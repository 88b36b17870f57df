package justly.engine.internal.kernel;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The high digits that the states of one block share. It has as many words as they need. */
public final class BlockKey implements Comparable<BlockKey>, Serializable {
    private static final long serialVersionUID = 1;

    private final long[] words;
    private final int hash;

    /** Takes the array over. */
    public BlockKey(long[] words) {
        this.words = words;
        long mixed = 0;
        for (long word : words) {
            mixed = (mixed ^ word) * 0x9E3779B97F4A7C15L;
            mixed ^= mixed >>> 29;
        }
        this.hash = (int) ((mixed * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    public int length() {
        return words.length;
    }

    public long word(int index) {
        return words[index];
    }

    /** Adds word by word. Digits stay in their ranges, so no carry crosses a field in the end. */
    BlockKey plus(BlockKey delta) {
        long[] sum = words.clone();
        for (int index = 0; index < sum.length; index++) {
            sum[index] += delta.words[index];
        }
        return new BlockKey(sum);
    }

    BlockKey minus(BlockKey delta) {
        long[] difference = words.clone();
        for (int index = 0; index < difference.length; index++) {
            difference[index] -= delta.words[index];
        }
        return new BlockKey(difference);
    }

    @Override
    public int compareTo(BlockKey other) {
        return Arrays.compare(words, other.words);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BlockKey that && hash == that.hash && Arrays.equals(words, that.words);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return Arrays.toString(words);
    }
}
