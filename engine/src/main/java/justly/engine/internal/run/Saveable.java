package justly.engine.internal.run;

import java.util.function.BiConsumer;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;

/** States that a checkpoint can hold, as blocks. */
public interface Saveable {
    /** What the words of the blocks mean. */
    DigitSplit shape();

    long size();

    /** Hands each block to a visitor, one after the other, in a buffer that is then reused. */
    void forEachBlock(BiConsumer<BlockKey, EncodedBlock> visitor);

    /** A set of an algebra. */
    record OfSet(StateSets sets, StateSet set) implements Saveable {
        @Override
        public DigitSplit shape() {
            return sets.layout().shape();
        }

        @Override
        public long size() {
            return set.size();
        }

        @Override
        public void forEachBlock(BiConsumer<BlockKey, EncodedBlock> visitor) {
            sets.forEachBlock(set, visitor);
        }
    }
}
