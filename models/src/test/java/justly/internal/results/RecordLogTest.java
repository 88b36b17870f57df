package justly.internal.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordLogTest {
    @TempDir
    Path directory;

    private byte[] twoRecords() throws IOException {
        Path file = directory.resolve("whole");
        new RecordLog(file).putAll(new TreeMap<>(Map.of("a", "first", "b", "second")));
        return Files.readAllBytes(file);
    }

    private static RecordLog read(Path file) throws IOException {
        RecordLog log = new RecordLog(file);
        log.refresh();
        return log;
    }

    @Test
    void aTailTornAnywhereCostsNoEarlierOrLaterRecord() throws IOException {
        byte[] whole = twoRecords();
        int firstLine = "00000000 a first".length();
        for (int length = 0; length <= whole.length; length++) {
            Path file = Files.write(directory.resolve("torn"), Arrays.copyOf(whole, length));
            RecordLog early = read(file);
            new RecordLog(file).putAll(Map.of("c", "third"));
            early.refresh();
            for (RecordLog log : List.of(early, read(file))) {
                assertEquals(length >= firstLine ? "first" : "", log.get("a").orElse(""));
                assertEquals(
                        length >= whole.length - 1 ? "second" : "", log.get("b").orElse(""));
                assertEquals(Optional.of("third"), log.get("c"));
            }
        }
    }

    @Test
    void aLineThatWasReadHalfWrittenIsFoundOnceItIsWhole() throws IOException {
        byte[] whole = twoRecords();
        for (int length = 0; length < whole.length; length++) {
            Path file = Files.write(directory.resolve("growing"), Arrays.copyOf(whole, length));
            RecordLog log = read(file);
            Files.write(file, whole);
            log.refresh();
            assertEquals(Optional.of("first"), log.get("a"));
            assertEquals(Optional.of("second"), log.get("b"));
        }
    }

    @Test
    void noFlippedBitGivesAnotherValue() throws IOException {
        byte[] whole = twoRecords();
        for (int bit = 0; bit < whole.length * 8; bit++) {
            byte[] flipped = whole.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            RecordLog log = read(Files.write(directory.resolve("flipped"), flipped));
            assertEquals("first", log.get("a").orElse("first"));
            assertEquals("second", log.get("b").orElse("second"));
        }
    }

    @Test
    void theLastValueOfAKeyCountsHoweverLong() throws IOException {
        String value = "x".repeat(200_000);
        RecordLog log = new RecordLog(directory.resolve("log"));
        log.putAll(Map.of("a", "old"));
        log.putAll(Map.of("a", value));
        assertEquals(Optional.of(value), read(directory.resolve("log")).get("a"));
    }

    @Test
    void eachSeatWritesItsOwnFileAndReadsAll() throws IOException {
        SharedLogs first = new SharedLogs(directory, 0);
        first.putAll(Map.of("a", "first"));
        new SharedLogs(directory, 7).putAll(Map.of("a", "second"));
        Files.copy(directory.resolve("format-1.log"), directory.resolve("format-2.log"));
        first.refresh();
        assertEquals(List.of("first", "second"), first.get("a"));
        assertEquals(
                1, Files.readAllLines(directory.resolve("format-1.seat-7.log")).size());
    }
}
