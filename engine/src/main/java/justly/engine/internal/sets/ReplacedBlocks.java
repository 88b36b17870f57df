package justly.engine.internal.sets;

import java.util.ArrayList;
import java.util.List;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.store.StoredBlock;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a set that have been replaced, but may have readers until their batch ends. Each worker frees its own when
 * it replaces one in a later batch, so that nobody waits for that.
 */
final class ReplacedBlocks {
    private final BlockStore store;
    private final @Nullable Share[] shares;
    private long batch;

    private static final class Share {
        final List<StoredBlock> blocks = new ArrayList<>();
        long batch;
    }

    ReplacedBlocks(BlockStore store, int workers) {
        this.store = store;
        this.shares = new Share[workers];
    }

    void add(int worker, StoredBlock block) {
        Share share = shares[worker];
        if (share == null) {
            share = new Share();
            shares[worker] = share;
        }
        if (share.batch != batch) {
            free(share);
            share.batch = batch;
        }
        share.blocks.add(block);
    }

    /** No worker may be reading the set. */
    void endBatch() {
        batch++;
    }

    /** No worker may be reading the set. */
    void freeAll() {
        for (Share share : shares) {
            if (share != null) {
                free(share);
            }
        }
    }

    private void free(Share share) {
        int worker = Worker.current().index;
        share.blocks.forEach(block -> store.free(worker, block));
        share.blocks.clear();
    }
}
