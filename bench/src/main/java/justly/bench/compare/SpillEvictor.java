package justly.bench.compare;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * Twice a second, pushes the spill files of this process's descendants out of the page cache, and notes what these have
 * fetched from the device. A mapped page must leave its mapping first, which takes Linux 5.10 and CAP_SYS_NICE.
 */
final class SpillEvictor implements AutoCloseable {
    private static final long PERIOD_MILLIS = 500;
    private static final long PIDFD_OPEN = 434;
    private static final long PROCESS_MADVISE = 440;
    private static final long MADV_PAGEOUT = 21;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong fetched = new AtomicLong();
    private volatile boolean unmapped;

    @SuppressWarnings("FutureReturnValueIgnored") // A failure shows in hasUnmapped.
    SpillEvictor() {
        timer.scheduleAtFixedRate(
                () -> ProcessHandle.current().descendants().forEach(child -> evict(child.pid())),
                PERIOD_MILLIS,
                PERIOD_MILLIS,
                TimeUnit.MILLISECONDS);
    }

    /** The most bytes that one process had fetched from the device, at the last look. */
    long fetchedBytes() {
        return fetched.get();
    }

    /** Whether mapped pages could be pushed out. If not, most reads never reached the device. */
    boolean hasUnmapped() {
        return unmapped;
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void evict(long pid) {
        Path process = Path.of("/proc", String.valueOf(pid));
        try {
            for (String line : Files.readAllLines(process.resolve("io"))) {
                if (line.startsWith("read_bytes:")) {
                    fetched.accumulateAndGet(Long.parseLong(line.replaceAll("\\D", "")), Math::max);
                }
            }
            for (String line : Files.readAllLines(process.resolve("maps"))) {
                if (isSpillFile(line)) {
                    String[] range = line.split("[- ]", 3);
                    unmap(pid, Long.parseLong(range[0], 16), Long.parseLong(range[1], 16));
                }
            }
            List<Path> descriptors;
            try (Stream<Path> open = Files.list(process.resolve("fd"))) {
                descriptors = open.toList();
            }
            for (Path descriptor : descriptors) {
                if (Files.isSymbolicLink(descriptor)
                        && isSpillFile(Files.readSymbolicLink(descriptor).toString())) {
                    drop(descriptor);
                }
            }
        } catch (IOException e) {
            // The process has just ended, or this is not Linux.
        }
    }

    private static boolean isSpillFile(String text) {
        return text.matches(".*/justly-[0-9]+\\.(spill|pages)( \\(deleted\\))?");
    }

    private void unmap(long pid, long from, long to) {
        int handle = call("syscall", PIDFD_OPEN, pid, 0L);
        if (handle >= 0) {
            if (call("syscall", PROCESS_MADVISE, (long) handle, new long[] {from, to - from}, 1L, MADV_PAGEOUT, 0L)
                    > 0) {
                unmapped = true;
            }
            call("close", handle);
        }
    }

    private static void drop(Path file) {
        int readOnly = 0;
        int dontNeed = 4;
        int handle = call("open", file.toString(), readOnly);
        if (handle >= 0) {
            call("posix_fadvise", handle, 0L, 0L, dontNeed);
            call("close", handle);
        }
    }

    private static int call(String name, Object... arguments) {
        return Function.getFunction(Platform.C_LIBRARY_NAME, name).invokeInt(arguments);
    }
}
