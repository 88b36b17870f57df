package justly.engine.internal.store;

import com.lmax.disruptor.BatchEventProcessor;
import com.lmax.disruptor.BatchEventProcessorBuilder;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import justly.engine.internal.work.Observation;
import justly.engine.internal.work.WorkMeter;
import org.jspecify.annotations.Nullable;

/** Carries blocks from the workers to one writer, in order. A worker waits while too many bytes are on their way. */
final class SpillQueue implements AutoCloseable {
    private static final int SLOTS = 1 << 12;

    private final RingBuffer<Slot> ring = RingBuffer.createMultiProducer(Slot::new, SLOTS, new BlockingWaitStrategy());
    private final BatchEventProcessor<Slot> processor;
    private final Consumer<SpilledBlock> writer;
    private final WorkMeter meter;
    private final int capacity;
    private final Semaphore room;

    private static final class Slot {
        @Nullable
        SpilledBlock block;
    }

    /** @param writer must not throw */
    SpillQueue(int capacity, Consumer<SpilledBlock> writer, WorkMeter meter) {
        this.capacity = Math.max(1, capacity);
        this.writer = writer;
        this.meter = meter;
        this.room = new Semaphore(this.capacity);
        processor = new BatchEventProcessorBuilder()
                .setMaxBatchSize(SLOTS / 4)
                .build(ring, ring.newBarrier(), (slot, sequence, endOfBatch) -> write(slot));
        ring.addGatingSequences(processor.getSequence());
        Thread thread = new Thread(processor, "justly-spill-writer");
        thread.setDaemon(true);
        thread.start();
    }

    void add(SpilledBlock block) {
        int cost = cost(block);
        if (!room.tryAcquire(cost)) {
            long start = System.nanoTime();
            room.acquireUninterruptibly(cost);
            meter.record(BlockStore.STALLS, (System.nanoTime() - start) / 1000);
        }
        long sequence = ring.next();
        ring.get(sequence).block = block;
        ring.publish(sequence);
    }

    /** The bytes on their way to the writer. */
    long bytes() {
        return (long) capacity - room.availablePermits();
    }

    /** Waits until the writer has finished with every block, and ends it. Nobody may be adding. */
    @Override
    public void close() {
        room.acquireUninterruptibly(capacity);
        processor.halt();
        room.release(capacity);
    }

    private void write(Slot slot) {
        SpilledBlock block = Objects.requireNonNull(slot.block);
        slot.block = null;
        long start = System.nanoTime();
        writer.accept(block);
        Observation.wrote(System.nanoTime() - start);
        room.release(cost(block));
    }

    /**
     * A block larger than the whole queue travels alone. A small one costs enough that the bytes run out before the
     * slots do, since the ring would make a worker spin.
     */
    private int cost(SpilledBlock block) {
        return (int) Math.min(
                capacity, Math.max((long) SpillSpace.padded(block.length) * Long.BYTES, 2L * capacity / SLOTS + 1));
    }
}
