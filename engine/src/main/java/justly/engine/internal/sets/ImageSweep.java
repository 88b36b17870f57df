package justly.engine.internal.sets;

import it.unimi.dsi.fastutil.ints.IntList;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.kernel.MoveTable;
import justly.engine.internal.store.BlockStore;
import justly.engine.internal.work.Worker;
import org.jspecify.annotations.Nullable;

/** One step of some moves from a set of blocks. It lists the blocks that they lead to, and each then pulls its states in. */
record ImageSweep(Layout layout, BlockSet source, BlockSet image) {
    void run(MoveTable table, @Nullable BlockStore store, BlockBatches batches) {
        try (Worklist worklist = new Worklist(table, 1, key -> 0, key -> 0, store, batches.workers())) {
            batches.forEachKey(source, key -> {
                IntList channels = Worker.current().kernel.channelsFrom(table, key);
                for (int index = 0; index < channels.size(); index++) {
                    worklist.add(key, channels.getInt(index), 0);
                }
            });
            worklist.take(
                    0,
                    1,
                    0,
                    visits -> batches.forEach(
                            visits,
                            null,
                            id -> worklist.prefetchInflows(worklist.preview(id), source),
                            id -> pull(worklist, id)));
        }
    }

    private void pull(Worklist worklist, long id) {
        Worklist.Visit visit = worklist.begin(id);
        Worker worker = Worker.current();
        worker.kernel.begin(layout);
        worklist.pullInflows(visit, source, worker);
        worker.kernel.encode(worker.output);
        image.write(worker, visit.key, worker.output);
    }
}
