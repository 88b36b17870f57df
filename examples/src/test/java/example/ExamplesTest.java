package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import justly.api.Progress;
import justly.api.Property;
import justly.api.Result;
import justly.api.Step;
import justly.api.Verdict;
import justly.engine.Engine;
import justly.engine.space.Move;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    @Test
    void petersonNeedsAtomicRegisters() {
        List<Result> results = Counterexample.check("peterson");
        assertEquals(Verdict.NOT_EXCLUSIVE, results.get(0).verdict().orElseThrow());
        assertEquals(Verdict.STARVATION_FREE, results.get(1).verdict().orElseThrow());
        List<Step> run = results.get(0).properties().get(Property.MUTUAL_EXCLUSION).trace().prefix();
        assertTrue(run.stream().map(Counterexample::describe).anyMatch(step -> step.endsWith("sw flag[1] true")));
    }

    @Test
    void aCancelledCheckIsInconclusive() throws InterruptedException {
        List<Progress> seen = new ArrayList<>();
        Result result = Cancellation.checkUpTo(100_000, seen::add);
        assertEquals(Verdict.INCONCLUSIVE, result.verdict().orElseThrow());
        assertNotNull(result.stopped());
        assertTrue(seen.stream().anyMatch(progress -> progress.phase().startsWith("knuth")));
    }

    @Test
    void aLossyChannelStallsOnlyIfItLosesEverything() {
        try (Engine engine = Engine.open(2)) {
            assertEquals(
                    List.of("true", "[0, 2, 0, 2, 0, 2] then []", "[] then [0, 1]", "false"),
                    engine.search(new LossyChannel(), LossyChannel::ask).stream().map(String::valueOf).toList());
        }
    }

    @Test
    void aPhilosopherStarvesWhileANeighbourEatsAgainAndAgain() {
        try (Engine engine = Engine.open(2)) {
            List<String> loop = Philosophers.starvation(engine, 5).orElseThrow().loop().stream()
                    .map(Philosophers::describe)
                    .toList();
            assertTrue(loop.contains("philosopher 0 finds a fork taken"));
            assertTrue(loop.contains("philosopher 1 eats") || loop.contains("philosopher 4 eats"));
            assertFalse(loop.contains("philosopher 0 eats"));
        }
    }

    @Test
    void fiveDisksHave243PositionsAndTake31Moves() {
        try (Engine engine = Engine.open(2)) {
            // Three moves are open in each position, but only two where all disks are on one peg.
            assertEquals(new Engine.Size(243, 3 * 243 - 3), engine.explore(Hanoi.space(5)));
            List<Move> solution = engine.shortestPath(Hanoi.space(5), List.of(Hanoi.solved(5))).orElseThrow();
            assertEquals(31, solution.size());
        }
    }
}
