package justly.engine.internal.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.engine.internal.kernel.EncodedBlock;
import justly.engine.internal.work.WorkMeter;
import justly.engine.internal.work.Worker;
import justly.engine.internal.work.Workers;
import justly.engine.search.Stopped;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockStoreTest {
    private static final long MIB = 1 << 20;

    @TempDir
    Path directory;

    @Test
    void keepsBlocksOfEverySizeWithinTheBudgetWhileWorkersComeAndGo() throws IOException {
        DiskQuota disk = new DiskQuota(directory, null);
        try (BlockStore store = new BlockStore(3, 4 * MIB, disk, new WorkMeter(3));
                Workers workers = new Workers(3)) {
            workers.run(3, job -> {
                int worker = Worker.current().index;
                Random random = new Random(job);
                Map<Integer, StoredBlock> held = new HashMap<>();
                for (int step = 0; step < 600; step++) {
                    int seed = job * 1000 + random.nextInt(250);
                    StoredBlock block = held.remove(seed);
                    if (block == null) {
                        held.put(seed, store.write(worker, block(seed, seed % 8 == 0 ? 60_000 : 1 + seed % 1000)));
                    } else {
                        assertHolds(store, block, seed);
                        store.free(worker, block);
                    }
                    assertTrue(store.bytes() <= 4 * MIB);
                }
                held.forEach((seed, block) -> assertHolds(store, store.evict(worker, block, new EncodedBlock()), seed));
            });
            assertTrue(files().size() > 1);
            assertTrue(disk.bytesRead() > 0);
            long length =
                    files().stream().mapToLong(file -> file.toFile().length()).sum();
            assertTrue(length <= disk.bytesInUse(), length + " bytes, counted as " + disk.bytesInUse());
        }
        assertEquals(List.of(), files());
        assertEquals(0, disk.bytesInUse());
    }

    @Test
    void workersThatFillTheDefaultBudgetAtOnceNeitherSpillNorEachGrowThePool() {
        EncodedBlock block = block(1, 8192);
        try (BlockStore store = new BlockStore(32, null, new DiskQuota(directory, null), new WorkMeter(32));
                Workers workers = new Workers(32)) {
            Phaser together = new Phaser(32);
            workers.run(32, job -> {
                together.arriveAndAwaitAdvance();
                for (int count = 0; count < 16; count++) {
                    store.write(Worker.current().index, block);
                }
            });
            assertEquals(0, store.overflows());
            assertTrue(store.bytes() < 2 * 32 * MIB, store.bytes() + " bytes");
        }
    }

    @Test
    void leavesTheDiskAloneWhileBlocksFit() throws IOException {
        try (BlockStore store = open(new DiskQuota(directory, null), MIB)) {
            assertHolds(store, store.write(0, block(1, 5000)), 1);
            assertEquals(List.of(), files());
        }
    }

    @Test
    void aPoolThatNobodyUsesGivesWayToObjectsOnTheHeap() {
        try (BlockStore store = open(new DiskQuota(directory, null), 4 * MIB)) {
            List<StoredBlock> blocks = new ArrayList<>();
            while (store.overflows() == 0) {
                blocks.add(store.write(0, block(1, 5000)));
            }
            assertFalse(store.reserveOnHeap(2 * MIB));
            blocks.forEach(block -> store.free(0, block));
            assertTrue(store.reserveOnHeap(2 * MIB));
            assertTrue(store.bytes() <= 4 * MIB);
        }
    }

    @Test
    void givesPagesBackAsEntriesMultiply() {
        try (BlockStore store = open(new DiskQuota(directory, 40 * MIB), 2 * MIB)) {
            List<StoredBlock> blocks = new ArrayList<>();
            for (int seed = 0; seed < 8000; seed++) {
                blocks.add(store.write(0, block(seed, 200)));
                assertTrue(store.reserveForEntries(96, false), "after " + seed + " blocks");
                if (seed % 100 == 0 && store.shrinkIfTight()) {
                    blocks.replaceAll(
                            block -> store.isInTheWay(block) ? store.evict(0, block, new EncodedBlock()) : block);
                }
                assertTrue(store.bytes() <= 2 * MIB, "after " + seed + " blocks");
            }
            IntStream.range(0, blocks.size()).forEach(seed -> assertHolds(store, blocks.get(seed), seed));
        }
    }

    @Test
    void refusesEntriesThatThePagesLeaveNoRoomFor() {
        try (BlockStore store = open(new DiskQuota(directory, 16 * MIB), 2 * MIB)) {
            store.write(0, block(1, (int) (MIB / Long.BYTES)));
            assertFalse(store.reserveForEntries(MIB, false));
            assertTrue(store.reserveForEntries(MIB / 4, false));
            assertTrue(store.bytes() <= 2 * MIB);
        }
    }

    @Test
    void freesItsDirectMemoryOnCloseAndRemembersThePeak() {
        BufferPoolMXBean direct = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .filter(pool -> pool.getName().equals("direct"))
                .findFirst()
                .orElseThrow();
        BlockStore store = open(new DiskQuota(directory, null), 64 * MIB);
        store.write(0, block(1, 2 << 20));
        long held = direct.getMemoryUsed();
        store.close();
        assertTrue(direct.getMemoryUsed() <= held - 16 * MIB);
        assertTrue(store.peakBytes() >= 16 * MIB);
    }

    /** The heap holds 4,096 entries of the directory, and its first maps 14,336 and 114,688. */
    @Test
    void findsEachOfManySmallBlocksWithinTheRoomThatItClaims() throws IOException {
        DiskQuota disk = new DiskQuota(directory, null);
        try (BlockStore store = open(disk, 1)) {
            List<StoredBlock> blocks = IntStream.range(0, 20_000)
                    .mapToObj(seed -> store.write(0, block(seed, 1 + seed % 3)))
                    .toList();
            IntStream.range(0, blocks.size()).forEach(seed -> assertHolds(store, blocks.get(seed), seed));
            long length =
                    files().stream().mapToLong(file -> file.toFile().length()).sum();
            assertTrue(length <= disk.bytesInUse(), length + " bytes, counted as " + disk.bytesInUse());
        }
    }

    @Test
    void usesFreedRoomAgain() {
        DiskQuota disk = new DiskQuota(directory, 2 * MIB);
        try (BlockStore store = open(disk, 1)) {
            for (int seed = 0; seed < 200; seed++) {
                StoredBlock block = store.write(0, block(seed, 10_000 + seed));
                assertHolds(store, block, seed);
                store.free(0, block);
            }
        }
        assertNull(disk.trouble());
    }

    @Test
    void stopsAtTheLimitWithEveryStoredBlockIntact() throws IOException {
        DiskQuota disk = new DiskQuota(directory, 2 * MIB);
        try (BlockStore store = open(disk, 1)) {
            List<StoredBlock> blocks = new ArrayList<>();
            Stopped stop = assertThrows(Stopped.class, () -> {
                for (int seed = 0; seed < 1000; seed++) {
                    blocks.add(store.write(0, block(seed, 1000)));
                }
            });
            assertEquals(DiskQuota.LIMIT_REACHED, stop.getMessage());
            assertTrue(blocks.size() > 64);
            IntStream.range(0, blocks.size()).forEach(seed -> assertHolds(store, blocks.get(seed), seed));
            assertTrue(
                    files().stream().mapToLong(file -> file.toFile().length()).sum() <= 2 * MIB);
        }
    }

    @Test
    void stopsIfNoSpillFileCanBeMadeAndKeepsTheBlockItWasEvicting() throws IOException {
        DiskQuota disk = new DiskQuota(Files.writeString(directory.resolve("spill"), "a file of the user's"), null);
        try (BlockStore store = open(disk, MIB)) {
            StoredBlock block = store.write(0, block(1, 100));
            Stopped stop = assertThrows(Stopped.class, () -> store.evict(0, block, new EncodedBlock()));
            assertTrue(stop.getMessage().startsWith("a spill file could not be made"), stop.getMessage());
            assertEquals(stop.getMessage(), disk.trouble());
            assertHolds(store, block, 1);
        }
    }

    @Test
    void stopsRatherThanHandOutAFlippedBit() throws IOException {
        try (BlockStore store = open(new DiskQuota(directory, 4 * MIB), 1)) {
            StoredBlock block = store.write(0, block(1, 100_000));
            // The queue holds one block at a time, so the first has been written once the second is in.
            store.write(0, block(2, 1));
            File largest = Collections.max(
                    files().stream().map(Path::toFile).toList(), Comparator.comparingLong(File::length));
            try (RandomAccessFile file = new RandomAccessFile(largest, "rw")) {
                file.seek(400_000);
                int old = file.read();
                file.seek(400_000);
                file.write(old ^ 4);
            }
            Stopped stop = assertThrows(Stopped.class, () -> store.read(block, new EncodedBlock()));
            assertEquals("a spill file is damaged", stop.getMessage());
        }
    }

    @Test
    void keepsABlockThatTheWriterFailedToWrite() {
        DiskQuota disk = new DiskQuota(directory, 4 * MIB);
        SpillSpace space = new SpillSpace(disk);
        try (SpillStore spill = new SpillStore(space, disk, new WorkMeter(1), 1)) {
            space.take(1, 0);
            space.close();
            long block = spill.write(new long[] {7, 8}, 2, 0);
            Stopped stop = assertThrows(Stopped.class, () -> {
                for (int more = 0; more < 2; more++) {
                    spill.write(new long[] {9}, 1, 0);
                }
            });
            assertTrue(stop.getMessage().startsWith("a spill file could not be written"), stop.getMessage());
            long[] words = new long[2];
            spill.read(block, words);
            assertArrayEquals(new long[] {7, 8}, words);
        }
    }

    @Test
    void theDefaultBudgetLeavesRoomForTheJvm() {
        assertEquals(16 * MIB, MemoryBudget.defaultFor(256 * MIB));
        assertEquals(480 * MIB, MemoryBudget.defaultFor(1020 * MIB));
    }

    private static BlockStore open(DiskQuota disk, long budget) {
        return new BlockStore(1, budget, disk, new WorkMeter(1));
    }

    private static EncodedBlock block(int seed, int length) {
        EncodedBlock block = new EncodedBlock();
        long[] words = block.prepare(length, seed + 1L);
        SplittableRandom random = new SplittableRandom(seed);
        for (int index = 0; index < length; index++) {
            words[index] = random.nextLong();
        }
        return block;
    }

    private static void assertHolds(BlockStore store, StoredBlock block, int seed) {
        EncodedBlock read = new EncodedBlock();
        store.read(block, read);
        assertEquals(seed + 1L, read.states());
        assertTrue(
                Arrays.equals(block(seed, block.length()).words(), 0, block.length(), read.words(), 0, read.length()));
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.toList();
        }
    }
}
