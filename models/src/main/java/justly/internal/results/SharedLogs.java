package justly.internal.results;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;

/**
 * The logs of all the processes that have used a directory. Each writes only to that of its seat, since a network file system
 * may mix up two machines' appends to one file. So reading takes no lock. Safe to use from several threads.
 */
final class SharedLogs {
    /** Each format has names of its own, so that no version of Justly reads or spoils a file that it does not know. */
    private static final Pattern NAME = Pattern.compile("format-1(\\.seat-[0-9]+)?\\.log");

    private final Path directory;
    private final Path own;
    private final Map<Path, RecordLog> logs = new ConcurrentSkipListMap<>();

    SharedLogs(Path directory, int seat) {
        this.directory = directory;
        own = directory.resolve(seat == 0 ? "format-1.log" : "format-1.seat-" + seat + ".log");
    }

    Path directory() {
        return directory;
    }

    /** Takes in all that has been stored since the last call, by any process. */
    void refresh() throws IOException {
        if (!Files.exists(directory)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(
                directory, file -> NAME.matcher(file.getFileName().toString()).matches())) {
            for (Path file : files) {
                logs.computeIfAbsent(file, RecordLog::new).refresh();
            }
        }
    }

    /** The last value of a key in each log that has one. */
    List<String> get(String key) throws IOException {
        List<String> values = new ArrayList<>();
        for (RecordLog log : logs.values()) {
            log.get(key).ifPresent(values::add);
        }
        return values;
    }

    /** As {@link RecordLog#putAll}. */
    void putAll(Map<String, String> values) throws IOException {
        logs.computeIfAbsent(own, RecordLog::new).putAll(values);
    }
}
