package justly.engine.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import justly.engine.disk.WorkDirectoryException;
import justly.engine.internal.run.Journal;
import justly.engine.internal.search.RandomSpaces;
import justly.engine.internal.search.SetSearch;
import justly.engine.internal.store.DiskQuota;
import justly.engine.internal.work.WorkMeter;
import justly.engine.search.SpaceSize;
import justly.engine.space.StateSpace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkDirectoryTest {
    private static final StateSpace SPACE = RandomSpaces.counters(3, 4);
    private static final Optional<SpaceSize> CENSUS = Optional.of(new SpaceSize(64, 192));

    @TempDir
    Path directory;

    private Path checkpoint;
    private byte[] good;

    @BeforeEach
    void stopARun() throws IOException {
        new Attempt(directory).cancelledAt(2).ask(SPACE, SetSearch::size);
        checkpoint = Attempt.checkpointIn(directory);
        good = Files.readAllBytes(checkpoint);
    }

    @Test
    void refusesAFlippedBitInAnyByte() throws IOException {
        for (int index = 0; index < good.length; index++) {
            byte[] bad = good.clone();
            bad[index] = (byte) (bad[index] ^ (1 << (index % 8)));
            assertRefused(bad, "is damaged");
        }
    }

    @Test
    void refusesAFileOfAnyOtherLength() throws IOException {
        for (int length = 0; length < good.length + 16; length++) {
            if (length != good.length) {
                assertRefused(Arrays.copyOf(good, length), "is damaged");
            }
        }
    }

    @Test
    void refusesANewerFormat() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        FrameOutput out = new FrameOutput(bytes, size -> {});
        out.word(CheckpointFormat.MAGIC);
        out.word(CheckpointFormat.VERSION + 1);
        out.endFrame();
        assertRefused(bytes.toByteArray(), "is too new: it has format " + (CheckpointFormat.VERSION + 1));
    }

    @Test
    void refusesTheCheckpointOfOtherWorkUnderThisName() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CheckpointFormat.write(new FrameOutput(bytes, size -> {}), "00".repeat(32), Map.of(), Map.of());
        assertRefused(bytes.toByteArray(), "another question");
    }

    @Test
    void refusesADirectoryForAsLongAsItIsInUse() {
        try (WorkDirectory first = open()) {
            assertTrue(first.hasUnchecked());
            assertTrue(assertThrows(WorkDirectoryException.class, this::open)
                    .getMessage()
                    .contains("in use by another run"));
        }
        assertEquals(CENSUS, new Attempt(directory).ask(SPACE, SetSearch::size));
    }

    @Test
    void removesWhatAKilledRunLeftAndNothingElse() throws IOException {
        Files.createDirectories(directory.resolve("spill/justly-2.spill"));
        List<String> ours = List.of("spill/justly-1.spill", "checkpoints/" + Attempt.IDENTITY + ".partial");
        List<String> theirs = List.of(
                "notes.txt",
                "justly-1.spill",
                "spill/oil.spill",
                "checkpoints/my.partial",
                "checkpoints/my.checkpoint");
        for (String name : Stream.concat(ours.stream(), theirs.stream()).toList()) {
            Files.writeString(directory.resolve(name), "contents");
        }
        Files.write(checkpoint, new byte[1]);
        assertThrows(WorkDirectoryException.class, () -> new Attempt(directory).ask(SPACE, SetSearch::size));
        ours.forEach(name -> assertTrue(Files.exists(directory.resolve(name)), name));

        Files.write(checkpoint, good);
        assertEquals(CENSUS, new Attempt(directory).ask(SPACE, SetSearch::size));
        ours.forEach(name -> assertFalse(Files.exists(directory.resolve(name)), name));
        theirs.forEach(name -> assertTrue(Files.exists(directory.resolve(name)), name));
        assertTrue(Files.isDirectory(directory.resolve("spill/justly-2.spill")));
    }

    @Test
    void keepsTheLastCheckpointWhenAWriteFails() throws IOException {
        Path obstacle = Files.createDirectory(checkpoint.resolveSibling(Attempt.IDENTITY + ".partial"));
        Attempt attempt = eager();
        assertEquals(Optional.empty(), attempt.ask(SPACE, SetSearch::size));
        assertTrue(attempt.stopped.startsWith("a checkpoint could not be written"), attempt.stopped);
        Files.delete(obstacle);
        assertResumable();
    }

    @Test
    void keepsTheLastCheckpointWhenTheLimitCutsTheNextShort() throws IOException {
        Attempt attempt = eager();
        attempt.diskLimit = good.length + 100L;
        assertEquals(Optional.empty(), attempt.ask(SPACE, SetSearch::size));
        assertEquals(DiskQuota.LIMIT_REACHED, attempt.stopped);
        assertResumable();
    }

    @Test
    void aTaskThatNeverBeganOrEndsEarlyWritesNothing(@TempDir Path fresh) {
        assertEquals(Optional.empty(), new Attempt(fresh).cancelledAt(1).ask(SPACE, SetSearch::size));
        assertEquals(CENSUS, new Attempt(fresh).ask(SPACE, SetSearch::size));
        assertFalse(Files.exists(fresh.resolve("checkpoints")));
    }

    @Test
    void onlyOneOfTwoEqualTasksHasTheCheckpoint() {
        WorkMeter meter = new WorkMeter(1);
        try (WorkDirectory place = open()) {
            try (Journal first = place.journal(Attempt.IDENTITY, meter).orElseThrow();
                    Journal second = place.journal(Attempt.IDENTITY, meter).orElseThrow()) {
                assertTrue(first.resumed());
                assertFalse(second.resumed());
            }
            try (Journal later = place.journal(Attempt.IDENTITY, meter).orElseThrow()) {
                assertTrue(later.resumed());
            }
        }
    }

    private WorkDirectory open() {
        return WorkDirectory.open(directory, null, Duration.ofDays(1));
    }

    private Attempt eager() {
        Attempt attempt = new Attempt(directory);
        attempt.interval = Duration.ZERO;
        return attempt;
    }

    private void assertResumable() throws IOException {
        try (Stream<Path> files = Files.list(checkpoint.getParent())) {
            assertEquals(List.of(checkpoint), files.toList());
        }
        assertArrayEquals(good, Files.readAllBytes(checkpoint));
        Attempt attempt = new Attempt(directory);
        assertEquals(CENSUS, attempt.ask(SPACE, SetSearch::size));
        assertTrue(attempt.resumed);
    }

    private void assertRefused(byte[] contents, String reason) throws IOException {
        Files.write(checkpoint, contents);
        try (WorkDirectory place = open()) {
            String message = assertThrows(WorkDirectoryException.class, () -> place.check(Attempt.IDENTITY))
                    .getMessage();
            assertTrue(message.contains(reason) && message.contains(checkpoint.toString()), message);
        }
        assertArrayEquals(contents, Files.readAllBytes(checkpoint));
    }
}
