package justly.engine.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ScratchAllowanceTest {
    private static final long MIB = 1 << 20;

    @Test
    void aSmallBudgetEmploysFewerWorkersAndPaysForTheirScratch() {
        assertEquals(new ScratchAllowance(12, 1L), ScratchAllowance.of(64, 1L));
        assertEquals(new ScratchAllowance(13, 12 * MIB), ScratchAllowance.of(64, 16 * MIB));
        assertEquals(new ScratchAllowance(64, 816 * MIB), ScratchAllowance.of(64, 1024 * MIB));
    }

    @Test
    void fewWorkersAndTheDefaultBudgetAreLeftAlone() {
        assertEquals(new ScratchAllowance(2, 16 * MIB), ScratchAllowance.of(2, 16 * MIB));
        assertEquals(new ScratchAllowance(64, null), ScratchAllowance.of(64, null));
    }
}
