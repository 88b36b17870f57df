package justly.engine.internal.store;

import org.jspecify.annotations.Nullable;

/** A part of a {@link SpillDirectory}, with room for a fixed number of entries. Any thread may use it. */
interface DirectoryPart extends AutoCloseable {
    /** Takes the room for an entry if there is any, and says whether it did. */
    boolean reserve();

    void put(long key, SpillDirectory.Entry entry);

    SpillDirectory.@Nullable Entry get(long key);

    /** Gives back the room that was reserved for a key. */
    void remove(long key);

    @Override
    void close();
}
