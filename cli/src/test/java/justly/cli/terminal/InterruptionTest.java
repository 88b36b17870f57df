package justly.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InterruptionTest {
    private static final long SECOND = 1_000_000_000L;

    private final Interruption interruption = new Interruption();
    private final AtomicInteger requests = new AtomicInteger();

    @ParameterizedTest
    @ValueSource(strings = {"SIGINT", "SIGALRM", "SIGTERM", "SIGXCPU"})
    void noSignalOfASchedulerCutsACheckpointShort(String first) {
        interruption.listen(requests::incrementAndGet);
        assertFalse(interruption.quitsOn(first, 0));
        long now = 0;
        for (String later : List.of("SIGTERM", "SIGHUP", "SIGXCPU", "SIGXCPU", "SIGUSR1", "SIGUSR2", "SIGTERM")) {
            now += 5 * SECOND;
            assertFalse(interruption.quitsOn(later, now), later);
        }
        assertEquals(1, requests.get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"SIGINT", "SIGALRM"})
    void aSecondCtrlCQuitsUnlessItIsAnEcho(String ctrlC) {
        interruption.listen(requests::incrementAndGet);
        assertFalse(interruption.quitsOn("SIGTERM", 0));
        assertFalse(interruption.quitsOn(ctrlC, 5 * SECOND));
        assertFalse(interruption.quitsOn(ctrlC, 5 * SECOND + SECOND / 10));
        assertTrue(interruption.quitsOn(ctrlC, 7 * SECOND));
    }

    @Test
    void aSignalThatNoWorkListensForQuits() {
        assertTrue(interruption.quitsOn("SIGUSR1", 0));
    }
}
