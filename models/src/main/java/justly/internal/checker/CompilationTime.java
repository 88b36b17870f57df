package justly.internal.checker;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import justly.api.Algorithm;
import justly.engine.Engine;
import justly.engine.search.Stopped;
import justly.internal.automaton.PendingProgram;
import justly.internal.automaton.Program;
import org.jspecify.annotations.Nullable;

/**
 * Keeps compiling within a checker's limits. Mistakes are best reported before any search, so algorithms are compiled at
 * once for the first tenth of the time limit. After that only the small ones are, and the others take turns later.
 */
final class CompilationTime {
    /** Even the shortest limit leaves this much, so that stored results are found, and a resumed run gets on. */
    private static final long LEAST_NANOS = 500_000_000;

    private final Engine engine;
    private final long nanosAtOnce;
    private final AtomicReference<@Nullable Long> firstStart = new AtomicReference<>();
    private volatile boolean cancelled;
    private volatile String subject = "";

    CompilationTime(Engine engine, @Nullable Duration limit) {
        this.engine = engine;
        this.nanosAtOnce =
                limit == null ? Long.MAX_VALUE : Math.max(LEAST_NANOS, TimeUnit.NANOSECONDS.convert(limit) / 10);
    }

    /** The program, or the pending one again if it has to wait. */
    Algorithm atOnce(PendingProgram pending) {
        long now = System.nanoTime();
        Long first = firstStart.compareAndExchange(null, now);
        long start = first == null ? now : first;
        try {
            Optional<Program> program = attempt(pending, () -> {
                if (cancelled || System.nanoTime() - start > nanosAtOnce) {
                    throw new PutOff();
                }
            });
            return program.isPresent() ? program.get() : pending;
        } catch (Stopped noRoom) {
            // Each question about it then ends for that reason, and the others go on.
            return pending;
        }
    }

    /**
     * The program, or empty if it needs more than a slice of time.
     *
     * @throws Stopped if a limit comes first
     */
    Optional<Program> inSlice(PendingProgram pending, long nanos) {
        long start = System.nanoTime();
        engine.safePoint();
        return attempt(pending, () -> {
            engine.safePoint();
            if (System.nanoTime() - start > nanos) {
                throw new PutOff();
            }
        });
    }

    /** @throws Stopped if a limit comes first */
    Program toTheEnd(Algorithm algorithm) {
        return algorithm instanceof PendingProgram pending
                ? inSlice(pending, Long.MAX_VALUE).orElseThrow()
                : Program.of(algorithm);
    }

    /** What to show as progress; empty unless a long compilation is under way. */
    String phase() {
        String name = subject;
        return name.isEmpty() ? "" : name + ": compiling";
    }

    void cancel() {
        cancelled = true;
    }

    private Optional<Program> attempt(PendingProgram pending, Runnable safePoint) {
        Runnable announced = () -> {
            subject = pending.source().name();
            safePoint.run();
        };
        try (CompilationMemory memory = new CompilationMemory(engine)) {
            return Optional.of(pending.finish(announced, memory::hasRoomFor));
        } catch (PendingProgram.NoRoom full) {
            throw CompilationMemory.tooSmall();
        } catch (PutOff later) {
            return Optional.empty();
        } finally {
            subject = "";
        }
    }

    private static final class PutOff extends RuntimeException {
        private static final long serialVersionUID = 1;

        PutOff() {
            super(null, null, false, false);
        }
    }
}
