package justly.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class UncaughtFailuresTest {
    @Test
    void namesAWantOfMemoryThatTheJvmHasWrapped() {
        Throwable failure = new BootstrapMethodError(new InternalError(new OutOfMemoryError("Java heap space")));

        assertEquals(
                "the machine ran out of memory (Java heap space); a smaller --memory spills sooner",
                UncaughtFailures.describe(failure));
    }
}
