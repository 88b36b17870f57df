package justly.internal.trace;

import static justly.api.MemoryModel.ATOMIC_A;
import static justly.api.MemoryModel.ATOMIC_I;
import static justly.api.MemoryModel.ATOMIC_I_SPIN;
import static justly.api.MemoryModel.ATOMIC_T;
import static justly.api.MemoryModel.TSO;
import static justly.api.Property.BOUNDED_BYPASS;
import static justly.api.Property.DEADLOCK_FREEDOM;
import static justly.api.Property.MUTUAL_EXCLUSION;
import static justly.api.Property.REACHABILITY;
import static justly.api.Property.STARVATION_FREEDOM;
import static justly.internal.trace.ReplayTest.assertRefuted;
import static justly.internal.trace.ReplayTest.assertValid;
import static justly.internal.trace.ReplayTest.atomic;
import static justly.internal.trace.ReplayTest.program;
import static justly.internal.trace.ReplayTest.refute;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import justly.api.Action;
import justly.api.Outcome;
import justly.api.Status;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.Program;
import justly.internal.facade.TraceJudge;
import justly.internal.naive.Programs;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.api.Test;

/** Replay on choices, blocks, futexes, servers, bounds and store buffers: each forgery is next to a true trace. */
class ForgedTraceTest {
    private static final String WORD = "shared atomic x: 0..2";

    @Test
    void aChoiceTakesOnlyWhatIsOffered() {
        Program program = program("", "var k = choose c in 0..2 where c != 1 critical");
        List<Step> steps = atomic(program).act("0011").trace().prefix();
        assertValid(collides(program, choosing(steps, 1, 2)));
        assertRefuted("Step 2", collides(program, choosing(steps, 1, 1)));
        assertRefuted("Step 2", collides(program, choosing(steps, 1)));
    }

    @Test
    void aChoiceIsNotFairButMustBeMade() {
        Program program = program("", "loop { either { } or { break } } critical");
        assertValid(stuck(program, 0, atomic(program).act("0").loop().act("0")));
        assertRefuted(
                "not just", stuck(program, 0, atomic(program).act("01").loop().act("0")));
    }

    @Test
    void aReadSpinsThroughAChoice() {
        Program program = program(WORD, "if i == 0 { while x == 0 { either { } or { } } } else { x := 1 } critical");
        Script lasso = atomic(program).run("01").loop().run("00");
        assertValid(refute(program, ATOMIC_I, DEADLOCK_FREEDOM, 1, lasso));
        assertRefuted("not just", refute(program, ATOMIC_I_SPIN, DEADLOCK_FREEDOM, 1, lasso));
    }

    @Test
    void aGuardLetsNobodyThroughWhileItIsFalse() {
        Program program = program(WORD, "atomic { await x == 0; x := 1 } critical x := 0");
        assertRefuted(
                "fewer than two",
                collides(program, atomic(program).act("0011").trace().prefix()));
        // A weak semaphore: thread 1 tries only while it is taken.
        Script unlucky = atomic(program).act("1").loop().run("00100");
        assertValid(refute(program, ATOMIC_A, STARVATION_FREEDOM, 1, unlucky));
        Script lazy = atomic(program).act("1").loop().run("0000");
        assertRefuted("not just", refute(program, ATOMIC_A, STARVATION_FREEDOM, 1, lazy));
    }

    @Test
    void aBlockHoldsUpNothing() {
        Program program = program(WORD, "if i == 0 { loop { atomic { x := 0 } } } else { x := 1 } critical");
        assertRefuted(
                "not just",
                refute(
                        program,
                        ATOMIC_A,
                        DEADLOCK_FREEDOM,
                        1,
                        atomic(program).act("01").loop().act("0")));
    }

    @Test
    void aRunMayEndOnlyWhereAllAreIdleOrAsleep() {
        Program program = program(WORD, "if i == 0 { futex_wait(x, 0) } else { futex_wake(x, 1) } critical");
        assertValid(stuck(program, 0, atomic(program).act("00")));
        assertValid(stuck(program, 0, atomic(program).act("011").act("0").act("1")));
        assertRefuted(
                "thread 1 is not trying", stuck(program, 1, atomic(program).act("00")));
        assertRefuted(
                "can still take futex_wait", stuck(program, 0, atomic(program).act("0")));
        assertRefuted(
                "can still take futex_wake", stuck(program, 0, atomic(program).act("001")));
        assertRefuted("can still take resume", stuck(program, 0, atomic(program).act("00111")));
        assertRefuted(
                "no loop",
                refute(program, ATOMIC_T, BOUNDED_BYPASS, 0, atomic(program).act("00")));
    }

    @Test
    void aWakeReachesAsManySleepersAsItCan() {
        Program program = Programs.parse(
                "threads 3 " + WORD + " thread i { if i < 2 { futex_wait(x, 0) } else { futex_wake(x, 1) } critical }");
        List<Step> steps = atomic(program).act("0011220").trace().prefix();
        assertValid(collides(program, steps));
        assertRefuted("Step 6", collides(program, choosing(steps, 5)));
        assertRefuted("Step 6", collides(program, choosing(steps, 5, 0, 1)));
        assertRefuted("Step 6", collides(program, choosing(steps, 5, 2)));
        assertRefuted("Step 7", collides(program, choosing(steps, 5, 1)));
    }

    @Test
    void readersAndThreadsWithinTheCapacityDoNotCollide() {
        Program readers = program("", "either { critical shared } or { critical }");
        assertRefuted(
                "may be", collides(readers, atomic(readers).act("0011").trace().prefix()));
        assertValid(collides(
                readers, atomic(readers).act("001").choose(1, 1).trace().prefix()));
        Program two = Programs.parse("threads 3 capacity 2 thread i { critical }");
        assertRefuted("may be", collides(two, atomic(two).act("01").trace().prefix()));
        assertValid(collides(two, atomic(two).act("012").trace().prefix()));
    }

    @Test
    void attemptsThatOverlapForEverAreNoDeadlock() {
        Program program = program("", "either { abort; return } or { critical }");
        assertRefuted(
                "not trying", stuck(program, 0, atomic(program).act("01").loop().act("0011")));
    }

    @Test
    void aServerIsBoundByJustness() {
        Program program = program(WORD + " server s { if x == 2 { } }", "await x == 1 critical");
        assertValid(stuck(program, 0, atomic(program).run("0").loop().run("02")));
        assertRefuted(
                "server s can take",
                stuck(program, 0, atomic(program).run("0").loop().run("0")));
        assertRefuted(
                "no thread 2", stuck(program, 2, atomic(program).run("0").loop().run("02")));
    }

    @Test
    void aFailedAssumeShowsNoDeadlockAndNoDeadEnd() {
        Program program = program(WORD, "assume i == 0 await x == 1 critical");
        assertValid(stuck(program, 0, atomic(program).run("0").loop().run("0")));
        assertRefuted(
                "assume", stuck(program, 0, atomic(program).run("01").loop().run("0")));
        assertRefuted("assume", stuck(program, 1, atomic(program).run("1")));
        assertRefuted(
                "assume",
                refute(program, ATOMIC_T, REACHABILITY, 0, atomic(program).run("0")));
    }

    @Test
    void aBufferIsFirstInFirstOut() {
        Program program = program("shared x, y: 0..1", "x := 1 y := 1 critical");
        List<Step> steps = new ArrayList<>(
                buffered(program).act("000111").flush("00").trace().prefix());
        assertValid(collidesUnderTso(program, 2, steps));
        assertRefuted("Step 3", collidesUnderTso(program, 1, steps));
        Collections.swap(steps, 6, 7);
        assertRefuted("Step 7", collidesUnderTso(program, 2, steps));
        assertRefuted("Step 2", collidesUnderTso(program, 2, List.of(steps.get(0), steps.get(7))));
    }

    @Test
    void aReadSeesItsOwnBufferAndNoOther() {
        Program program = program(WORD, "if i == 0 { x := 1 x := 2 } if x == 0 { } critical");
        List<Step> steps = buffered(program).act("000011").trace().prefix();
        assertValid(collidesUnderTso(program, 2, steps));
        assertRefuted("can only take read(0, x, 2)", collidesUnderTso(program, 2, reading(steps, 3, 1)));
        assertRefuted("can only take read(1, x, 0)", collidesUnderTso(program, 2, reading(steps, 5, 2)));
    }

    @Test
    void whatActsOnMemoryWaitsForTheBuffer() {
        for (String barrier : List.of("fence", "swap(x, 2)", "atomic { }", "futex_wait(x, 2)", "futex_wake(x, 1)")) {
            Program program = program(WORD, "if i == 0 { x := 1; " + barrier + " } critical");
            List<Step> steps = new ArrayList<>(
                    buffered(program).act("100").flush("0").act("0").trace().prefix());
            assertValid(collidesUnderTso(program, 2, steps));
            Collections.swap(steps, 3, 4);
            assertRefuted("can only take flush", collidesUnderTso(program, 2, steps));
        }
    }

    @Test
    void aBufferMustMoveWhetherItsThreadIsIdleOrBusy() {
        Program idle = program(WORD, "if i == 0 { critical x := 1 } else { await x == 2 critical }");
        assertValid(
                stuckUnderTso(idle, buffered(idle).act("0001").flush("0").loop().act("1")));
        assertRefuted(
                "store buffer of thread 0",
                stuckUnderTso(idle, buffered(idle).act("0001").loop().act("1")));
        Program busy = program(WORD, "x := 1 await x == 2 critical");
        assertValid(
                stuckUnderTso(busy, buffered(busy).act("11").flush("1").loop().act("1")));
        assertRefuted(
                "store buffer of thread 1",
                stuckUnderTso(busy, buffered(busy).act("11").loop().act("1")));
        Program asleep = program(WORD, "if i == 0 { critical x := 1 } else { futex_wait(x, 0) critical }");
        assertValid(stuckUnderTso(asleep, buffered(asleep).act("00011").flush("0")));
        assertRefuted(
                "can still take flush", stuckUnderTso(asleep, buffered(asleep).act("00011")));
    }

    @Test
    void aLoopMayNotFillABuffer() {
        Program program = program(WORD, "loop { x := 1 } critical");
        assertValid(stuckUnderTso(
                program, buffered(program).act("11").flush("1").loop().act("1").flush("1")));
        assertRefuted(
                "store buffer of thread 1 is not as it was",
                stuckUnderTso(
                        program,
                        buffered(program).act("11").flush("1").loop().act("11").flush("1")));
    }

    private static Script buffered(Program program) {
        return new Script(program, new TsoMemory(8));
    }

    private static List<Step> choosing(List<Step> steps, int index, Integer... chosen) {
        Step step = steps.get(index);
        return with(
                steps,
                index,
                new Step(
                        step.thread(),
                        step.action(),
                        step.register(),
                        step.value(),
                        step.line(),
                        null,
                        List.of(chosen)));
    }

    private static List<Step> reading(List<Step> steps, int index, int value) {
        Step step = steps.get(index);
        return with(steps, index, new Step(step.thread(), Action.READ, step.register(), value, step.line(), null));
    }

    private static List<Step> with(List<Step> steps, int index, Step forged) {
        List<Step> changed = new ArrayList<>(steps);
        changed.set(index, forged);
        return changed;
    }

    private static Optional<String> collides(Program program, List<Step> steps) {
        return refute(program, ATOMIC_T, MUTUAL_EXCLUSION, null, new Trace(steps, List.of()));
    }

    private static Optional<String> collidesUnderTso(Program program, int buffer, List<Step> steps) {
        Outcome outcome = new Outcome(Status.VIOLATED, null, null, new Trace(steps, List.of()));
        return TraceJudge.refute(program, TSO, buffer, MUTUAL_EXCLUSION, outcome);
    }

    private static Optional<String> stuck(Program program, int thread, Script script) {
        return refute(program, ATOMIC_T, DEADLOCK_FREEDOM, thread, script);
    }

    private static Optional<String> stuckUnderTso(Program program, Script script) {
        return refute(program, TSO, DEADLOCK_FREEDOM, 1, script);
    }
}
