package justly.internal.memory;

import justly.api.MemoryModel;

/** Says which memory each model stands for. */
@FunctionalInterface
public interface Memories {
    /** The memory of a model, with a {@link Bound} of the given size if it has one. */
    Memory of(MemoryModel model, int size);

    /** The memory on which every run of the model can be followed. */
    default Memory unbounded(MemoryModel model) {
        return of(model, Bound.NEVER_BLOCKS);
    }

    /** The name of a memory's spaces in checkpoints. */
    static String nameOf(Memory memory) {
        return (memory.id() + " " + memory.variant()).strip();
    }
}
