package justly.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import justly.api.InputException;
import justly.cli.terminal.Terminal;

/**
 * Repeats a check each time a file is saved. It polls the file's attributes, which also works where an editor saves by
 * renaming, and on shared folders that send no events.
 */
final class WatchLoop {
    private static final long POLL_NANOS = 100_000_000;
    private static final String CLEAR_SCREEN = "\033[H\033[2J";

    private final Terminal terminal;
    private final Supplier<MonitoredChecker> checkers;
    private final Path file;

    WatchLoop(Terminal terminal, Supplier<MonitoredChecker> checkers, Path file) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("--watch needs a file, and '" + file
                    + "' is not one. 'justly show NAME > my.mutex' copies an algorithm of the catalogue.");
        }
        this.terminal = terminal;
        this.checkers = checkers;
        this.file = file;
    }

    /** Checks until Ctrl-C, and returns the exit code of the last check. */
    int repeat(Check check) throws IOException {
        Thread waiter = Thread.currentThread();
        Runnable wake = () -> LockSupport.unpark(waiter);
        terminal.interruption().listen(wake);
        try {
            int code;
            do {
                List<Object> version = version();
                code = checkOnce(check, version);
                awaitSave(version);
            } while (!terminal.interruption().requested());
            return code;
        } finally {
            terminal.interruption().forget(wake);
        }
    }

    private int checkOnce(Check check, List<Object> version) throws IOException {
        if (terminal.outIsScreen()) {
            terminal.out().write(CLEAR_SCREEN);
            terminal.out().flush();
        }
        AtomicBoolean ended = new AtomicBoolean();
        try (MonitoredChecker checker = checkers.get()) {
            Thread canceller = new Thread(() -> cancelOnSave(checker, version, ended), "justly-watch");
            canceller.setDaemon(true);
            canceller.start();
            try {
                return check.run(checker, () -> version.equals(version()));
            } catch (InputException mistake) {
                terminal.error(String.valueOf(mistake.getMessage()));
                return ExitCode.BAD_INPUT;
            } finally {
                ended.set(true);
            }
        }
    }

    /** Nobody waits for the verdict on a text that has been replaced. */
    private void cancelOnSave(MonitoredChecker checker, List<Object> version, AtomicBoolean ended) {
        while (!ended.get()) {
            if (!version.equals(version())) {
                checker.justly().cancel();
                return;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    /** Waits for a new version that has stood still for one poll, so that a half-written file is not read. */
    private void awaitSave(List<Object> checked) {
        if (!terminal.interruption().requested() && checked.equals(version())) {
            terminal.note("\nWatching " + file + ". Save it to check again, or press Ctrl-C to end.");
        }
        List<Object> previous = checked;
        while (!terminal.interruption().requested()) {
            LockSupport.parkNanos(POLL_NANOS);
            List<Object> now = version();
            if (!now.isEmpty() && !now.equals(checked) && now.equals(previous)) {
                return;
            }
            previous = now;
        }
    }

    /** What tells one save from the next; empty while the file is away. */
    private List<Object> version() {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return List.of(attributes.lastModifiedTime(), attributes.size(), String.valueOf(attributes.fileKey()));
        } catch (IOException e) {
            return List.of();
        }
    }

    /** One check. It prints its report only if that is still wanted. */
    interface Check {
        int run(MonitoredChecker checker, BooleanSupplier stillWanted) throws IOException;
    }
}
