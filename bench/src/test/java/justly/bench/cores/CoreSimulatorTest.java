package justly.bench.cores;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import justly.engine.internal.work.Observation;
import justly.engine.internal.work.WorkObserver.Division;
import justly.engine.internal.work.Workers;
import org.junit.jupiter.api.Test;

/** Schedules that are small enough to work out by hand. */
class CoreSimulatorTest {
    @Test
    void serialWorkGainsNothing() {
        Strand run = job(work(10).fork(loop(5, 5, 5, 5)).work(7, Strand.NO_LOCK));
        assertEquals(List.of(37L, 27L, 22L, 22L), times(run, 1, 2, 4, 64));
    }

    @Test
    void aLoopEndsWithItsLastTask() {
        assertEquals(
                List.of(14L, 12L, 11L), times(job(work(0).fork(loop(1, 1, 10)).fork(loop(1, 1))), 1, 2, 3));
    }

    @Test
    void oneCoreAtATimeHoldsALock() {
        Strand.Fork tasks = fork(Division.LOOP, work(2).work(5, 1), work(2).work(5, 1), work(2).work(5, 2));
        assertEquals(List.of(21L, 12L), times(job(work(0).fork(tasks)), 1, 3));
    }

    @Test
    void onlyTheOwnerOfSearchesHelpsWhileItWaits() {
        for (Division division : List.of(Division.SIDE_BY_SIDE, Division.LOOP)) {
            Strand run = job(work(0).fork(fork(division, work(1), work(2).fork(loop(10, 10)))));
            assertEquals(List.of(division == Division.LOOP ? 22L : 12L), times(run, 2));
        }
    }

    @Test
    void claimingAndWakingTakeTime() {
        Strand run = job(work(100).fork(loop(50, 50)));
        // The loop starts at 101, the helper at 124, and it ends at 175. Waking the owner and the caller takes 23 each.
        assertEquals(221, CoreSimulator.replay(run, 2, new CoreSimulator.Costs(1, 10, 3, 20)));
    }

    @Test
    void aRecordingHasEveryTaskAndLock() {
        Object lock = new Object();
        Strand run = StrandRecorder.record(
                        () -> {
                            try (Workers workers = new Workers(4)) {
                                workers.run(
                                        1,
                                        job -> workers.forEach(5, index -> {
                                            Observation.locked(lock);
                                            Observation.unlocking();
                                        }));
                            }
                        },
                        4)
                .run();
        List<Strand> tasks = run.forks().get(0).tasks().get(0).forks().get(0).tasks();
        assertEquals(
                List.of(0, 1, 2, 3, 4), tasks.stream().map(task -> task.index).toList());
        for (Strand task : tasks) {
            assertEquals(
                    List.of(0, 1, 0),
                    IntStream.range(0, task.steps()).mapToObj(task::lock).toList());
        }
    }

    @Test
    void recordsBriefLocksTheWriterAndWhetherTasksAreIsolated() {
        Object lock = new Object();
        List<Boolean> isolated = new ArrayList<>();
        Runnable work = () -> {
            IntStream.range(0, 16).forEach(turn -> Observation.lockedBriefly(lock));
            Observation.wrote(70);
            isolated.add(Observation.isolatesTasks());
        };

        StrandRecorder.record(work, 1);
        StrandRecorder.Recording recorded = StrandRecorder.record(work, Integer.MAX_VALUE);

        Strand run = recorded.run();
        assertEquals(List.of(false, true), isolated);
        assertEquals(70, recorded.writerNanos());
        assertEquals(
                16 * 50,
                IntStream.range(0, run.steps())
                        .filter(step -> run.lock(step) != Strand.NO_LOCK)
                        .mapToLong(run::nanos)
                        .sum());
    }

    private static List<Long> times(Strand run, int... cores) {
        return Arrays.stream(cores)
                .mapToObj(count -> CoreSimulator.replay(run, count, CoreSimulator.Costs.NONE))
                .toList();
    }

    private static Strand job(Strand job) {
        return new Strand(0).fork(fork(Division.JOBS, job));
    }

    private static Strand work(long nanos) {
        return new Strand(0).work(nanos, Strand.NO_LOCK);
    }

    private static Strand.Fork loop(long... nanos) {
        return new Strand.Fork(
                Division.LOOP,
                Arrays.stream(nanos).mapToObj(CoreSimulatorTest::work).toList());
    }

    private static Strand.Fork fork(Division division, Strand... tasks) {
        return new Strand.Fork(division, List.of(tasks));
    }
}
