package justly.engine.internal.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.map.ChronicleMap;

/** One persisted Chronicle Map with a fixed number of frames. Nothing else loads Chronicle. */
final class SpillFile implements AutoCloseable {
    private static final int HEADER_BYTES = 1 << 17;
    private static final int BYTES_FOR_EACH_ENTRY = 128;

    private static final String LANDMARK = "The first frame of a spill file starts here.";

    static {
        // Chronicle reads these when its first class loads. Without them it reports its use over the network.
        System.setProperty("chronicle.analytics.disable", "true");
        System.setProperty("chronicle.announcer.disable", "true");
    }

    private final ChronicleMap<Integer, SpillFrame> map;

    private final RandomAccessFile access;

    /** Where each frame lies in the file, which is mapped in one piece from its start. */
    private final long[] offsets;

    private final long mappedAt;
    private final SpillFrame first = new SpillFrame();
    private final long firstValue;

    /** Adds all the frames at once, while the file is still in the page cache. */
    private SpillFile(ChronicleMap<Integer, SpillFrame> map, Path file, int frames) throws IOException {
        this.map = map;
        offsets = new long[frames];
        SpillFrame view = new SpillFrame();
        map.acquireUsing(0, view);
        view.write(LANDMARK.getBytes(StandardCharsets.ISO_8859_1));
        firstValue = findLandmark(file, frames);
        mappedAt = view.mappedAt() - firstValue;
        long stride = 0;
        for (int frame = 0; frame < frames; frame++) {
            map.acquireUsing(frame, view);
            long value = view.mappedAt() - mappedAt;
            stride = frame == 1 ? value - firstValue : stride;
            if (value != firstValue + frame * stride) {
                throw new IOException("the map is not in one piece");
            }
            offsets[frame] = (value + SpillFrame.PAGE_BYTES - 1) & -SpillFrame.PAGE_BYTES;
        }
        map.acquireUsing(0, first);
        PagingAdvice.fetchNoMoreThanAsked(mappedAt, offsets[frames - 1] + SpillFrame.BYTES);
        access = new RandomAccessFile(file.toFile(), "rw");
    }

    /** No file with so many frames is larger than this. */
    static long bytesFor(int frames) {
        return HEADER_BYTES + (frames + 1L) * (SpillFrame.VALUE_BYTES + BYTES_FOR_EACH_ENTRY);
    }

    /** The most frames whose file fits in so many bytes. */
    static long framesIn(long bytes) {
        return (bytes - HEADER_BYTES) / (SpillFrame.VALUE_BYTES + BYTES_FOR_EACH_ENTRY) - 1;
    }

    /** Makes an empty file into a map. */
    static SpillFile create(Path file, int frames) throws IOException {
        // Chronicle Map locks the file while it sets it up, and would not say why it cannot.
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            FileLocking.SYSTEM.tryLock(channel, file);
        }
        // With one segment, frames lie in the order of their first use, so neighbouring addresses are neighbours on
        // disk. The exit hook would unmap the file under the checkpoint that a signal asks for.
        ChronicleMap<Integer, SpillFrame> map = ChronicleMap.of(Integer.class, SpillFrame.class)
                .constantValueSizeBySample(new SpillFrame())
                .entries(frames)
                .actualSegments(1)
                .entriesPerSegment(frames)
                .checksumEntries(false)
                .skipCloseOnExitHook(true)
                .createPersistedTo(file.toFile());
        try {
            allocate(file);
            return new SpillFile(map, file, frames);
        } catch (IOException | RuntimeException e) {
            map.close();
            throw e;
        }
    }

    /** Copies a part of a frame out of the mapping. Looking the frame up would wait for the map's index to be fetched. */
    void read(int frame, int position, byte[] into, int length) {
        first.read(offsets[frame] - firstValue + position, into, length);
    }

    /** Starts to fetch a part of a frame from the disk. */
    void prefetch(int frame, int position, int length) {
        PagingAdvice.fetch(mappedAt + offsets[frame] + position, length);
    }

    /** For the one writer. A store through the mapping would first fetch the pages that it is about to overwrite. */
    void write(int frame, int position, byte[] bytes, int from, int length) throws IOException {
        access.seek(offsets[frame] + position);
        access.write(bytes, from, length);
    }

    @Override
    public void close() {
        map.close();
        try {
            access.close();
        } catch (IOException e) {
            // Nothing will read this file again, so no write that failed late can matter.
        }
    }

    /** Chronicle Map tells where a value is in memory but not where it is in the file, so the first is looked for. */
    private static int findLandmark(Path file, int frames) throws IOException {
        try (InputStream input = Files.newInputStream(file)) {
            byte[] head = input.readNBytes(HEADER_BYTES + frames * BYTES_FOR_EACH_ENTRY + SpillFrame.VALUE_BYTES);
            int offset = new String(head, StandardCharsets.ISO_8859_1).indexOf(LANDMARK);
            if (offset < 0) {
                throw new IOException("the file does not show what was stored in its map");
            }
            return offset;
        }
    }

    /**
     * Writes the whole file once through ordinary calls. A full disk is then an exception here, and not a bus error at
     * the first touch of a mapped page.
     */
    private static void allocate(Path file) throws IOException {
        try (RandomAccessFile access = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] buffer = new byte[SpillFrame.BYTES];
            long length = access.length();
            for (long position = 0; position < length; position += buffer.length) {
                int count = (int) Math.min(buffer.length, length - position);
                access.readFully(buffer, 0, count);
                access.seek(position);
                access.write(buffer, 0, count);
            }
        }
    }
}
