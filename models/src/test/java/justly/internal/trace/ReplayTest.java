package justly.internal.trace;

import static justly.api.MemoryModel.ATOMIC_A;
import static justly.api.MemoryModel.ATOMIC_A_SPIN;
import static justly.api.MemoryModel.ATOMIC_I;
import static justly.api.MemoryModel.ATOMIC_I_SPIN;
import static justly.api.MemoryModel.ATOMIC_S;
import static justly.api.MemoryModel.ATOMIC_T;
import static justly.api.MemoryModel.SAFE;
import static justly.api.Property.BOUNDED_BYPASS;
import static justly.api.Property.DEADLOCK_FREEDOM;
import static justly.api.Property.FCFS;
import static justly.api.Property.MUTUAL_EXCLUSION;
import static justly.api.Property.REACHABILITY;
import static justly.api.Property.STARVATION_FREEDOM;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Fault;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.api.Status;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.facade.TraceJudge;
import justly.internal.naive.Programs;
import justly.internal.registers.RegisterMemory;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final Program LOOK_FIRST =
            program("shared f[N]: bool", "await !f[1 - i] f[i] := true critical f[i] := false");
    private static final Program FLAG_FIRST =
            program("shared f[N]: bool", "f[i] := true await !f[1 - i] critical f[i] := false");
    private static final Program SWAP =
            program("shared atomic held: bool", "await !swap(held, true) critical held := false");

    @Test
    void acceptsACollisionAndNothingShortOfIt() {
        assertValid(refute(
                LOOK_FIRST, ATOMIC_T, MUTUAL_EXCLUSION, null, atomic(LOOK_FIRST).run("010101")));
        assertRefuted(
                "fewer than two",
                refute(
                        LOOK_FIRST,
                        ATOMIC_T,
                        MUTUAL_EXCLUSION,
                        null,
                        atomic(LOOK_FIRST).run("01010")));
        assertRefuted("fewer than two", refute(LOOK_FIRST, ATOMIC_T, MUTUAL_EXCLUSION, null, atomic(LOOK_FIRST)));
        assertRefuted(
                "finite",
                refute(
                        LOOK_FIRST,
                        ATOMIC_T,
                        MUTUAL_EXCLUSION,
                        null,
                        atomic(LOOK_FIRST).run("01").loop().run("0101")));
    }

    @Test
    void rejectsAStepThatIsWrongInAnyField() {
        List<Step> steps = atomic(LOOK_FIRST).run("010101").trace().prefix();
        Step read = steps.get(4);
        Register other = LOOK_FIRST.registers().get(0);
        assertEquals(
                Optional.of("Step 5 of the prefix, fr(0, f[1], true) in line 4, is not possible: thread 0 can only take"
                        + " fr(0, f[1], false) in line 4."),
                refuteWith(steps, new Step(0, Action.FR, read.register(), 1, 4, null)));
        assertValid(refuteWith(steps, new Step(0, Action.FR, read.register(), 0, 4, null)));
        for (Step wrong : List.of(
                new Step(0, Action.FR, read.register(), null, 4, null),
                new Step(0, Action.FR, read.register(), 7, 4, null),
                new Step(0, Action.FR, read.register(), 0, 5, null),
                new Step(0, Action.FR, read.register(), 0, 4, "swap"),
                new Step(0, Action.FW, read.register(), 0, 4, null),
                new Step(0, Action.FR, other, 0, 4, null),
                new Step(0, Action.FR, null, 0, 4, null),
                new Step(1, Action.FR, read.register(), 0, 4, null),
                new Step(2, Action.FR, read.register(), 0, 4, null),
                new Step(-1, Action.FR, read.register(), 0, 4, null))) {
            assertRefuted("Step 5 of the prefix", refuteWith(steps, wrong));
        }
    }

    @Test
    void rejectsATraceOfAnotherKindOfRegister() {
        assertRefuted(
                "or(0, f[1])",
                refute(
                        LOOK_FIRST,
                        SAFE,
                        MUTUAL_EXCLUSION,
                        null,
                        atomic(LOOK_FIRST).run("010101")));
    }

    @Test
    void aDeadlockServesForStarvationAndForLooserRelations() {
        Script bothSpin = atomic(FLAG_FIRST).run("0011").loop().run("01");
        for (MemoryModel model : List.of(ATOMIC_T, ATOMIC_S, ATOMIC_A, ATOMIC_I_SPIN)) {
            assertValid(refute(FLAG_FIRST, model, DEADLOCK_FREEDOM, 0, bothSpin));
            assertValid(refute(FLAG_FIRST, model, STARVATION_FREEDOM, 1, bothSpin));
        }
    }

    @Test
    void rejectsALoopThatDoesNotClose() {
        assertRefuted(
                "an operation on it",
                refute(
                        FLAG_FIRST,
                        ATOMIC_T,
                        DEADLOCK_FREEDOM,
                        0,
                        atomic(FLAG_FIRST).run("0011").loop().run("01").act("0")));
        assertRefuted(
                "thread 1 is not in the state",
                refute(
                        FLAG_FIRST,
                        ATOMIC_T,
                        DEADLOCK_FREEDOM,
                        0,
                        atomic(FLAG_FIRST).run("001").loop().run("101")));
        assertRefuted(
                "no loop",
                refute(
                        FLAG_FIRST,
                        ATOMIC_T,
                        DEADLOCK_FREEDOM,
                        0,
                        atomic(FLAG_FIRST).run("0011")));
        Program toggle = program("shared x: bool", "if i == 0 { loop { x := !x } } else { x := true } critical");
        assertRefuted(
                "the value of x",
                refute(
                        toggle,
                        ATOMIC_T,
                        DEADLOCK_FREEDOM,
                        0,
                        atomic(toggle).run("0").loop().run("00")));
        assertValid(refute(
                toggle,
                ATOMIC_T,
                DEADLOCK_FREEDOM,
                0,
                atomic(toggle).run("0").loop().run("0000")));
    }

    @Test
    void aLoopMayCloseOnAnotherLineWithTheSameFuture() {
        Program twice = program("shared x: bool", "if !x {\nawait x } critical");
        assertValid(refute(
                twice,
                ATOMIC_T,
                DEADLOCK_FREEDOM,
                0,
                atomic(twice).run("0").loop().run("0")));
    }

    @Test
    void rejectsALoopThatIsNotJust() {
        assertRefuted(
                "not just: thread 1 can take sr(1, f[0])",
                refute(
                        FLAG_FIRST,
                        ATOMIC_A,
                        DEADLOCK_FREEDOM,
                        0,
                        atomic(FLAG_FIRST).run("0011").loop().run("0")));
        // Nothing holds up an operation that has started, or a c.
        assertRefuted(
                "ow(0, held)",
                refute(
                        SWAP,
                        ATOMIC_A,
                        DEADLOCK_FREEDOM,
                        1,
                        atomic(SWAP).run("0001").act("0").loop().run("1")));
        assertRefuted(
                "c(0)",
                refute(
                        SWAP,
                        ATOMIC_A,
                        DEADLOCK_FREEDOM,
                        1,
                        atomic(SWAP).run("001").loop().run("1")));
    }

    @Test
    void theRelationDecidesWhatHoldsAThreadUp() {
        String write = "x := 1";
        String read = "await x == 1";
        String spin = "await x == 1";
        String poll = "while x == 0 { y := 0 }";
        assertEquals(EnumSet.range(ATOMIC_S, ATOMIC_A_SPIN), justUnder("loop { x := 0 }", "0", read));
        assertEquals(EnumSet.range(ATOMIC_S, ATOMIC_A_SPIN), justUnder("loop { x := 0 }", "0", write));
        assertEquals(EnumSet.range(ATOMIC_S, ATOMIC_A_SPIN), justUnder("await cas(x, 1, 1)", "0", read));
        assertEquals(Set.of(ATOMIC_I, ATOMIC_A), justUnder(spin, "0", write));
        assertEquals(Set.of(ATOMIC_A), justUnder(spin, "0", read));
        assertEquals(Set.of(ATOMIC_I, ATOMIC_A, ATOMIC_I_SPIN, ATOMIC_A_SPIN), justUnder(poll, "00", write));
        assertEquals(Set.of(ATOMIC_A, ATOMIC_A_SPIN), justUnder(poll, "00", read));
        assertEquals(Set.of(), justUnder("loop { y := 0 }", "0", write));
    }

    @Test
    void starvationIsNoDeadlock() {
        Script lasso = atomic(SWAP).run("1").loop().run("00100");
        assertValid(refute(SWAP, ATOMIC_T, STARVATION_FREEDOM, 1, lasso));
        assertRefuted("no deadlock", refute(SWAP, ATOMIC_T, DEADLOCK_FREEDOM, 1, lasso));
        assertRefuted("thread 0 is not trying", refute(SWAP, ATOMIC_T, STARVATION_FREEDOM, 0, lasso));
        assertRefuted("no thread 2", refute(SWAP, ATOMIC_T, STARVATION_FREEDOM, 2, lasso));
        assertRefuted("which thread", refute(SWAP, ATOMIC_T, STARVATION_FREEDOM, null, lasso));
    }

    @Test
    void bypassNeedsAWaitingThreadButNoJustness() {
        assertValid(refute(
                SWAP,
                ATOMIC_T,
                BOUNDED_BYPASS,
                1,
                atomic(SWAP).run("001100").loop().run("0000")));
        assertRefuted(
                "not waiting",
                refute(
                        SWAP,
                        ATOMIC_T,
                        BOUNDED_BYPASS,
                        1,
                        atomic(SWAP).run("1").loop().run("0000")));
        assertRefuted(
                "not bypassed",
                refute(
                        SWAP,
                        ATOMIC_T,
                        BOUNDED_BYPASS,
                        1,
                        atomic(SWAP).run("0011").loop().run("1")));
    }

    @Test
    void aBoundCountsTheEntriesOfThePresentWait() {
        Trace two = atomic(SWAP).run("0000" + "001100" + "000").trace();
        assertValid(refuteBound(1, 2, two));
        assertRefuted("is 2, not 3", refuteBound(1, 3, two));
        assertRefuted("is 2, not 1", refuteBound(1, 1, two));
        assertRefuted("not waiting", refuteBound(0, 2, two));
        assertRefuted("no trace", refuteBound(1, 2, null));
        assertValid(refuteBound(null, 0, null));
        assertRefuted("claims nothing", refuteBound(1, 0, two));
    }

    @Test
    void overtakingNeedsALatecomer() {
        assertValid(refute(SWAP, ATOMIC_T, FCFS, 1, atomic(SWAP).run("001100" + "000")));
        assertRefuted(
                "overtakes nobody", refute(SWAP, ATOMIC_T, FCFS, 1, atomic(SWAP).run("0011" + "0")));
        assertRefuted(
                "end with a c", refute(SWAP, ATOMIC_T, FCFS, 1, atomic(SWAP).run("001100" + "00")));
        assertRefuted("end with a c", refute(SWAP, ATOMIC_T, FCFS, 1, atomic(SWAP)));
        assertRefuted(
                "not waiting", refute(SWAP, ATOMIC_T, FCFS, 1, atomic(SWAP).run("1000")));
    }

    @Test
    void aDeadEndHasNoWayOut() {
        assertValid(
                refute(FLAG_FIRST, ATOMIC_T, REACHABILITY, 0, atomic(FLAG_FIRST).run("0011")));
        assertRefuted(
                "some path still",
                refute(FLAG_FIRST, ATOMIC_T, REACHABILITY, 0, atomic(FLAG_FIRST).run("001")));
        assertRefuted(
                "not trying",
                refute(FLAG_FIRST, ATOMIC_T, REACHABILITY, 1, atomic(FLAG_FIRST).run("00")));
        Program helped = program("shared x: bool", "if i == 0 { await x } else { x := true } critical");
        assertRefuted(
                "some path still",
                refute(helped, ATOMIC_T, REACHABILITY, 0, atomic(helped).run("0")));
    }

    @Test
    void aLargeRemainderIsSearchedByTheEngine() {
        String text = """
                threads 4
                shared open: bool
                shared count[N]: 0..5
                thread i {
                  if i == 0 { await open }
                  critical
                  count[i] := (count[i] + 1) % 6
                  if count[i] == 5 && i == OPENER { open := true }
                }
                """;
        Program shut = Programs.parse("const OPENER = 0 " + text);
        assertValid(refute(shut, SAFE, REACHABILITY, 0, safe(shut).run("0")));
        Program opened = Programs.parse("const OPENER = 3 " + text);
        assertRefuted(
                "some path still",
                refute(opened, SAFE, REACHABILITY, 0, safe(opened).run("0")));
        Outcome found;
        try (Justly justly = Justly.open()) {
            Question question = Question.about(shut).withModels(List.of(SAFE)).withProperties(List.of(REACHABILITY));
            found = justly.check(question).get(0).properties().get(REACHABILITY);
        }
        assertEquals(Status.VIOLATED, found.status(), "the checker replays from within its own workers");
    }

    @Test
    void aDeadEndMayRestOnAValueThatNoStepShows() {
        Program program = program("shared x: 0..2", "x := 0 await x != 2 critical");
        assertValid(refute(program, SAFE, REACHABILITY, 0, safe(program).act("010101")));
        assertRefuted(
                "some path still",
                refute(
                        program,
                        SAFE,
                        REACHABILITY,
                        0,
                        safe(program).act("010101").run("0")));
    }

    @Test
    void whatOverlappingWritesLeaveBehindIsOneValue() {
        Program program = program("shared x: 0..2", "x := 0 await x == 0 critical");
        Trace trace = safe(program).act("01010").choose(1, 2).loop().run("01").trace();
        assertValid(refute(program, SAFE, DEADLOCK_FREEDOM, 0, trace));
        assertEquals(
                List.of(2, 2, 2, 2, 2),
                Run.of(new RegisterMemory(RegisterKind.SAFE).specification(program, AutomatonForm.SOURCE), trace)
                        .states()
                        .subList(6, 11)
                        .stream()
                        .map(state -> state.stored(0))
                        .toList());
        List<Step> loop = new ArrayList<>(trace.loop());
        loop.set(3, new Step(1, Action.FR, loop.get(3).register(), 1, 4, null));
        assertRefuted(
                "Step 4 of the loop", refute(program, SAFE, DEADLOCK_FREEDOM, 0, new Trace(trace.prefix(), loop)));
    }

    @Test
    void aHiddenValueIsChosenSoThatTheLoopCloses() {
        Program program = program("shared x: 0..2 = 2", "loop { x := 0 } critical");
        assertValid(refute(
                program,
                SAFE,
                DEADLOCK_FREEDOM,
                0,
                safe(program).act("01").loop().act("0101")));
    }

    @Test
    void aFaultMustBeTheOneReached() {
        Program program = program("shared x: bool", "assert x critical");
        Trace trace = atomic(program).run("11").trace();
        Node stop = Run.of(new RegisterMemory(RegisterKind.ATOMIC).specification(program, AutomatonForm.SOURCE), trace)
                .node(trace.steps().size(), 1);
        String message = ((Instruction.Stop) stop.instruction()).message();
        assertValid(TraceJudge.refute(program, ATOMIC_T, new Fault(1, 4, message, trace)));
        assertRefuted("has not stopped", TraceJudge.refute(program, ATOMIC_T, new Fault(0, 4, message, trace)));
        assertRefuted("another fault", TraceJudge.refute(program, ATOMIC_T, new Fault(1, 3, message, trace)));
        assertRefuted("another fault", TraceJudge.refute(program, ATOMIC_T, new Fault(1, 4, "something else", trace)));
        Trace longer = new Trace(
                Stream.concat(trace.steps().stream(), trace.steps().stream()).toList(), List.of());
        assertRefuted("has stopped at a fault", TraceJudge.refute(program, ATOMIC_T, new Fault(1, 4, message, longer)));
    }

    /** The atomic models under which thread 0 may go round its loop for ever while thread 1 never starts. */
    private static Set<MemoryModel> justUnder(String busy, String round, String blocked) {
        Program program = program(
                "shared atomic x: 0..1 shared y: 0..1", "if i == 0 { " + busy + " } else { " + blocked + " } critical");
        Script lasso = atomic(program).run("01").loop().run(round);
        return EnumSet.range(ATOMIC_T, ATOMIC_A_SPIN).stream()
                .filter(model ->
                        refute(program, model, DEADLOCK_FREEDOM, 1, lasso).isEmpty())
                .collect(Collectors.toSet());
    }

    static Program program(String declarations, String body) {
        return Programs.parse("threads 2\n" + declarations + "\nthread i {\n" + body + "\n}");
    }

    static Script atomic(Program program) {
        return new Script(program, RegisterKind.ATOMIC);
    }

    private static Script safe(Program program) {
        return new Script(program, RegisterKind.SAFE);
    }

    static Optional<String> refute(
            Program program, MemoryModel model, Property property, Integer thread, Script script) {
        return refute(program, model, property, thread, script.trace());
    }

    static Optional<String> refute(Program program, MemoryModel model, Property property, Integer thread, Trace trace) {
        return TraceJudge.refute(program, model, property, new Outcome(Status.VIOLATED, thread, null, trace));
    }

    private static Optional<String> refuteWith(List<Step> steps, Step fifth) {
        List<Step> changed = new ArrayList<>(steps);
        changed.set(4, fifth);
        return refute(LOOK_FIRST, ATOMIC_T, MUTUAL_EXCLUSION, null, new Trace(changed, List.of()));
    }

    private static Optional<String> refuteBound(Integer thread, int bound, Trace trace) {
        return TraceJudge.refute(SWAP, ATOMIC_T, BOUNDED_BYPASS, new Outcome(Status.HOLDS, thread, bound, trace));
    }

    static void assertValid(Optional<String> refutation) {
        assertEquals(Optional.empty(), refutation);
    }

    static void assertRefuted(String reason, Optional<String> refutation) {
        assertTrue(refutation.orElse("").contains(reason), refutation.toString());
    }
}
