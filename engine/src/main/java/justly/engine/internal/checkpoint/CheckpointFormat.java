package justly.engine.internal.checkpoint;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import justly.engine.internal.checkpoint.CheckpointContents.SavedSet;
import justly.engine.internal.kernel.BlockKey;
import justly.engine.internal.kernel.DigitSplit;
import justly.engine.internal.kernel.EncodedBlock;

/** The order of the words in a checkpoint. */
final class CheckpointFormat {
    /**
     * Raise it when a block, a key, or the meaning of a name in the journal changes, and go on reading the old one. Format 2
     * adds sets of the shape {@link DigitSplit#PACKED}, and format 3 those of {@link DigitSplit#PARTITIONED}. A set that
     * no search of an earlier version asks for, as one of {@link DigitSplit#LOG}, is only carried along, and needs none.
     */
    static final long VERSION = 3;

    private static final long WITHOUT_PARTITIONS = 2;

    /** The bytes of "JUSTLYCP". */
    static final long MAGIC = 0x5043594C5453554AL;

    private CheckpointFormat() {}

    /** A set to be saved, whose blocks come from memory or from the last checkpoint. */
    record Source(DigitSplit shape, long states, Consumer<BiConsumer<BlockKey, EncodedBlock>> blocks) {}

    /** The file is sound, but of a format that this version does not know. */
    static final class Newer extends IOException {
        private static final long serialVersionUID = 1;

        Newer(long version) {
            super("it has format " + version + ", and this version of Justly reads up to format " + VERSION);
        }
    }

    static CheckpointContents write(
            FrameOutput out, String identity, Map<String, long[]> facts, Map<String, Source> sets) {
        out.word(MAGIC);
        boolean partitioned = sets.values().stream().anyMatch(set -> set.shape.equals(DigitSplit.PARTITIONED));
        out.word(partitioned ? VERSION : WITHOUT_PARTITIONS);
        out.endFrame();
        out.text(identity);
        out.word(facts.size());
        facts.forEach((name, fact) -> {
            out.text(name);
            out.words(fact, fact.length);
        });
        out.word(sets.size());
        Map<String, SavedSet> saved = new HashMap<>();
        sets.forEach((name, set) -> {
            out.text(name);
            for (long word : set.shape.words()) {
                out.word(word);
            }
            out.word(set.states);
            saved.put(name, new SavedSet(set.shape, set.states, out.endFrame()));
            writeBlocks(out, set);
        });
        return new CheckpointContents(Map.copyOf(facts), saved, out.endFrame());
    }

    /** Reads and checks a whole file. */
    static CheckpointContents read(FrameInput in, String identity) throws IOException {
        long magic = in.word();
        long version = in.word();
        if (magic != MAGIC || version < 1) {
            throw new FrameInput.Damage("it does not start like a checkpoint");
        }
        if (version > VERSION) {
            throw new Newer(version);
        }
        if (!in.text().equals(identity)) {
            throw new FrameInput.Damage("it holds the work on another question than its name says");
        }
        Map<String, long[]> facts = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            facts.put(in.text(), in.words());
        }
        Map<String, SavedSet> sets = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            String name = in.text();
            DigitSplit shape = DigitSplit.of(new long[] {in.word(), in.word(), in.word(), in.word()});
            SavedSet set = new SavedSet(shape, in.word(), in.offset());
            readBlocks(in, set, (key, block) -> {});
            sets.put(name, set);
        }
        if (!in.atEnd()) {
            throw new FrameInput.Damage("it goes on past its end");
        }
        return new CheckpointContents(facts, sets, in.offset());
    }

    /** Hands over the blocks of a set, which the input must be at, in a buffer that is reused. */
    static void readBlocks(FrameInput in, SavedSet set, BiConsumer<BlockKey, EncodedBlock> visitor) throws IOException {
        EncodedBlock block = new EncodedBlock();
        for (long left = set.states(); left != 0; left -= block.states()) {
            BlockKey key = new BlockKey(in.words());
            long states = in.word();
            int length = in.count();
            if (states < 1 || states > left) {
                throw new FrameInput.Damage("the blocks of a set do not add up to its size");
            }
            in.read(block.prepare(length, states), length);
            visitor.accept(key, block);
        }
    }

    private static void writeBlocks(FrameOutput out, Source set) {
        long[] states = {0};
        set.blocks.accept((key, block) -> {
            out.word(key.length());
            for (int index = 0; index < key.length(); index++) {
                out.word(key.word(index));
            }
            out.word(block.states());
            out.words(block.words(), block.length());
            states[0] += block.states();
        });
        if (states[0] != set.states) {
            throw new IllegalStateException("a set of " + set.states + " states has blocks with " + states[0]);
        }
    }
}
