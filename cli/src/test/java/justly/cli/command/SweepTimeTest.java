package justly.cli.command;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import justly.api.Effort;
import justly.api.Settings;
import org.junit.jupiter.api.Test;

class SweepTimeTest {
    private static final Settings MINUTE = Settings.defaults().withTimeLimit(Duration.ofMinutes(1));

    private final SweepTime time = new SweepTime();

    @Test
    void aResumedSpaceHasTheVeryLimitThatWasGiven() {
        assertEquals(MINUTE, time.leftOf(MINUTE));
        time.spend(new Effort(1, 1, 0, false, true, null), 123_456);
        assertEquals(MINUTE, time.leftOf(MINUTE));
    }

    @Test
    void spacesThatAreExploredUseTheLimitUp() {
        Effort explored = new Effort(1, 1, 40, false, false, null);
        time.spend(explored, Duration.ofSeconds(40).toNanos());
        assertEquals(Duration.ofSeconds(20), time.leftOf(MINUTE).timeLimit());
        time.spend(explored, Duration.ofSeconds(40).toNanos());
        assertEquals(Duration.ofNanos(1), time.leftOf(MINUTE).timeLimit());
    }
}
