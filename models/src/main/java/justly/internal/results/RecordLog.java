package justly.internal.results;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32C;
import justly.engine.disk.DriveFlush;

/**
 * A file of lines {@code CHECKSUM KEY VALUE}, to which one process at a time appends, while any may read. The last intact line of
 * a key counts. A line that is torn or damaged is passed over and left as it is, and costs no other line.
 *
 * <p>The file is opened for each use: a network file system promises what others have written only to those who open it afterwards.
 */
final class RecordLog {
    private static final int CHECKSUM_DIGITS = 8;

    private record Place(long offset, int length) {}

    private final Path file;
    private final Map<String, Place> index = new HashMap<>();
    /** Where the first line starts whose end has not been seen. */
    private long scanned;

    RecordLog(Path file) {
        this.file = file;
    }

    /** Takes in the lines that have been added since the last call. */
    synchronized void refresh() throws IOException {
        // Here and below these are not channels, which an interrupt would close.
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(scanned);
            byte[] chunk = new byte[(int) Math.min(1 << 16, Math.max(1, in.length() - scanned))];
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int size = in.read(chunk); size >= 0; size = in.read(chunk)) {
                int from = 0;
                for (int at = 0; at < size; at++) {
                    if (chunk[at] == '\n') {
                        line.write(chunk, from, at - from);
                        enter(line.toByteArray());
                        scanned += line.size() + 1;
                        line.reset();
                        from = at + 1;
                    }
                }
                line.write(chunk, from, size - from);
            }
            enter(line.toByteArray());
        }
    }

    /** The value as of the last {@link #refresh}. */
    synchronized Optional<String> get(String key) throws IOException {
        Place place = index.get(key);
        if (place == null) {
            return Optional.empty();
        }
        byte[] line = new byte[place.length()];
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            if (place.offset() + place.length() > in.length()) {
                return Optional.empty();
            }
            in.seek(place.offset());
            in.readFully(line);
        }
        return intact(line).filter(text -> text.startsWith(key + " ")).map(text -> text.substring(key.length() + 1));
    }

    /**
     * Returns once the values are on the disk, and makes the file and its directory if they are missing. Keys and values are ASCII
     * on one line, and a key has no space.
     */
    void putAll(Map<String, String> values) throws IOException {
        StringBuilder lines = new StringBuilder();
        values.forEach((key, value) -> {
            String text = key + " " + value;
            lines.append(checksum(text)).append(' ').append(text).append('\n');
        });
        append(lines.toString());
        // Outside the lock, so that workers who finish together share the wait.
        DriveFlush.file(file);
    }

    private synchronized void append(String lines) throws IOException {
        Path directory = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Files.createDirectories(directory);
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            boolean torn = false;
            if (out.length() == 0) {
                DriveFlush.names(directory);
                DriveFlush.names(directory.resolve(".."));
            } else {
                out.seek(out.length() - 1);
                torn = out.read() != '\n';
            }
            out.write((torn ? "\n" + lines : lines).getBytes(StandardCharsets.ISO_8859_1));
        }
    }

    private void enter(byte[] line) {
        intact(line).ifPresent(text -> index.put(text.split(" ", 2)[0], new Place(scanned, line.length)));
    }

    /** The key and value of a line, if its checksum is right. A copy by way of Windows may have gained a CR. */
    private static Optional<String> intact(byte[] bytes) {
        String line = new String(bytes, StandardCharsets.ISO_8859_1).stripTrailing();
        String text = line.substring(Math.min(line.length(), CHECKSUM_DIGITS + 1));
        return line.startsWith(checksum(text) + " ") ? Optional.of(text) : Optional.empty();
    }

    private static String checksum(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(StandardCharsets.ISO_8859_1));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
