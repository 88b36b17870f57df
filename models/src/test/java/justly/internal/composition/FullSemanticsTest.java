package justly.internal.composition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.api.InputException;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.api.Step;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.StateSpace;
import justly.engine.space.Values;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.ThreadCode;
import justly.internal.memory.Memory;
import justly.internal.naive.NaiveGraph;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import justly.internal.registers.RegisterMemory;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FullSemanticsTest {
    @ParameterizedTest
    @CsvSource({"peterson, 2", "mcs, 2", "ticket, 3", "szymanski-flag, 2", "test-and-set, 4"})
    void hasTheTransitionsOfTheMachine(String name, int threads) {
        Program program = Programs.named(name, threads);
        for (RegisterKind kind : RegisterKind.values()) {
            assertTrue(compare(
                    program, kind, IntStream.range(0, threads).boxed().toList(), AutomatonForm.MINIMAL, 200_000));
        }
    }

    @ParameterizedTest
    @EnumSource(RegisterKind.class)
    void coversEveryWayInWhichThreeOperationsCanOverlap(RegisterKind kind) {
        Program program = Programs.parse("threads 3 shared x: -1..2 thread i { critical if x != i { x := i } }");
        assertTrue(compare(program, kind, List.of(0, 1, 2), AutomatonForm.SOURCE, 200_000));
        assertTrue(compare(program, kind, List.of(0, 2), AutomatonForm.DOORWAY, 200_000));
        assertTrue(compare(program, kind, List.of(1), AutomatonForm.MINIMAL, 200_000));
    }

    @Test
    void agreesOnRandomPrograms() {
        int compared = 0;
        for (int seed = 0; seed < 45; seed++) {
            Program program = Programs.parse(RandomPrograms.text(seed));
            List<Integer> active = List.of(0, program.threads() - 1);
            RegisterKind kind = List.of(RegisterKind.values()).get(seed % 3);
            AutomatonForm form = List.of(AutomatonForm.values()).get(seed / 3 % 3);
            compared += compare(program, kind, active, form, 5000) ? 1 : 0;
        }
        assertTrue(compared > 30, "most programs are small enough");
    }

    @ParameterizedTest
    @EnumSource(names = {"WHOLE", "TSO"})
    void agreesOnRandomProgramsWithEveryForm(RandomPrograms.Dialect dialect) {
        int programs = Integer.getInteger("justly.programs", 60);
        int compared = 0;
        for (int seed = 0; seed < programs; seed++) {
            Program program = Programs.parse(RandomPrograms.text(seed, dialect));
            int idle = program.threads() > 2 && seed % 2 == 0 ? 1 : -1;
            List<Integer> active = IntStream.range(0, program.processes())
                    .filter(thread -> thread != idle)
                    .boxed()
                    .toList();
            AutomatonForm form = List.of(AutomatonForm.values()).get(seed / 3 % 3);
            compared += compare(program, SampleSteps.memory(dialect, seed), active, form, 1500) ? 1 : 0;
        }
        assertTrue(compared > programs / 2, "most programs are small enough");
    }

    @ParameterizedTest
    @MethodSource("justly.internal.composition.SampleSteps#programs")
    void hasEveryKindOfStep(String text, Memory memory) {
        Program program = Programs.parse(text);
        List<Integer> all = IntStream.range(0, program.processes()).boxed().toList();
        assertTrue(compare(program, memory, all, AutomatonForm.MINIMAL, 200_000));
    }

    @Test
    void givesNoDigitToAConstantAndTestsNothingInVain() {
        Program program = Programs.parse(
                "threads 2 shared on: bool = true shared x: 0..9 thread i { await on critical x := 7 * i }");
        StateSpace space = new RegisterMemory(RegisterKind.ATOMIC)
                .compose(program, List.of(0, 1), AutomatonForm.MINIMAL, Semantics.FULL, SetupBudget.unlimited())
                .space();
        assertEquals(List.of(2), space.radices().subList(2, space.digits()));
        assertTrue(space.moves().stream()
                .flatMap(move -> move.shifts().stream())
                .allMatch(shift -> shift.values().size() < space.radix(shift.digit())));
    }

    @ParameterizedTest
    @CsvSource({
        "REGULAR, threads 2 shared x: 0..63 thread i { critical x := (x + 1) % 64 }",
        "SAFE, threads 32 shared x: 0..1 thread i { critical x := 1 - x }"
    })
    void refusesWhatIsTooLarge(RegisterKind kind, String text) {
        Program program = Programs.parse(text);
        List<Integer> all = IntStream.range(0, program.threads()).boxed().toList();
        InputException refusal = assertThrows(
                InputException.class,
                () -> new RegisterMemory(kind)
                        .compose(program, all, AutomatonForm.MINIMAL, Semantics.FULL, SetupBudget.unlimited()));
        assertTrue(refusal.getMessage().contains("Use the reduced semantics"), refusal.getMessage());
    }

    private static boolean compare(
            Program program, RegisterKind kind, List<Integer> active, AutomatonForm form, int limit) {
        return compare(program, new RegisterMemory(kind), active, form, limit);
    }

    /** Compares state for state; false if there are too many states for that. */
    private static boolean compare(
            Program program, Memory memory, List<Integer> active, AutomatonForm form, int limit) {
        NaiveGraph graph = NaiveGraph.explore(program, memory, (state, step) -> active.contains(step.thread()), limit)
                .orElse(null);
        if (graph == null) {
            return false;
        }
        DigitComposition composition = (DigitComposition)
                memory.compose(memory.adapt(program), active, form, Semantics.FULL, SetupBudget.unlimited());
        List<Move> moves = composition.space().moves();
        Map<Shift, List<Integer>> byLead = IntStream.range(0, moves.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> moves.get(index).guard().lead()));
        assertArrayEquals(
                composition.digitsOf().apply(graph.state(0)),
                composition.space().initialState());
        Map<String, MachineState> meanings = new HashMap<>();
        for (int number = 0; number < graph.size(); number++) {
            MachineState state = graph.state(number);
            int[] digits = composition.digitsOf().apply(state);
            MachineState projected = state.in(graph.machine().program(), form);
            assertEquals(projected, meanings.computeIfAbsent(Arrays.toString(digits), unused -> projected));
            List<String> found = new ArrayList<>();
            for (ThreadDigit thread : composition.threads()) {
                assertEquals(active.get(thread.digit()), thread.thread());
                assertEquals(
                        placeOf(graph, state, thread.thread(), form),
                        thread.places().get(digits[thread.digit()]));
                Shift lead = Shift.test(thread.digit(), Values.of(digits[thread.digit()]));
                for (int index : byLead.getOrDefault(lead, List.of())) {
                    if (moves.get(index).isEnabled(digits)) {
                        found.add(describe(
                                composition.steps().get(index), moves.get(index).apply(digits)));
                    }
                }
            }
            List<String> expected = graph.from(number).stream()
                    .map(edge -> describe(edge.step(), composition.digitsOf().apply(graph.state(edge.target()))))
                    .sorted()
                    .toList();
            Collections.sort(found);
            assertEquals(expected, found, () -> program.source().text() + memory + " " + state);
        }
        return true;
    }

    private static ThreadPosition placeOf(NaiveGraph graph, MachineState state, int thread, AutomatonForm form) {
        Machine machine = graph.machine();
        ThreadCode code = machine.program().code().get(thread);
        int index = code.classOf(form, state.nodes().get(thread));
        Node node = code.automaton(form).node(index);
        // Under TSO nothing holds anything up, so it does not matter which reads spin.
        boolean spins = form == AutomatonForm.MINIMAL
                && !(graph.memory() instanceof TsoMemory)
                && code.spinning().contains(index);
        List<RegisterValue> buffer = state.memory().buffer(thread).stream()
                .map(write -> new RegisterValue(write.register(), write.value()))
                .toList();
        return new ThreadPosition(node.instruction(), node.section(), machine.started(state, thread), spins, buffer);
    }

    private static String describe(Step step, int[] target) {
        String register = step.register() == null ? "" : step.register().name();
        return step.thread() + " " + step.action() + " " + register + " " + step.value() + " " + step.chosen() + " "
                + Arrays.toString(target);
    }
}
