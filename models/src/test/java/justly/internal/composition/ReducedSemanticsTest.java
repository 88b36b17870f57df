package justly.internal.composition;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.space.Move;
import justly.engine.space.Shift;
import justly.engine.space.Values;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.naive.NaiveGraph;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import justly.internal.registers.RegisterBank;
import justly.internal.registers.RegisterMemory;
import justly.internal.registers.RegisterStatus;
import justly.internal.specification.MachineState;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Wherever the machine is between reduced steps, each thread's moves are exactly its runs to the next such state. */
class ReducedSemanticsTest {
    static Stream<Arguments> programs() {
        return Stream.of(
                        "threads 3 shared x: -1..1 thread i { critical if x != i - 1 { x := i - 1 } }",
                        "threads 2 shared x[N]: 1..3 = 2 thread i { x[i] := 3 await x[1 - i] != 3 critical x[i] := 1 }",
                        "threads 2 shared x[N]: 2..4 = 3 thread i { if x[i] == 3 { x[i] := 4 } await x[1 - i] == 4 critical }",
                        "threads 2 shared atomic x: 1..3 = 1 thread i { await swap(x, 2 + i) == 1 critical x := 1 }",
                        "threads 2 shared atomic x[N]: 1..2 = 1 thread i { await swap(x[i], 2) == x[1 - i] critical x[i] := 1 }",
                        "threads 2 shared on: 1..2 = 2 shared x: bool thread i { await on == 2 x := true critical }")
                .flatMap(text -> Arrays.stream(RegisterKind.values()).map(kind -> Arguments.of(text, kind)));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void takesTheStepsOfTheMachine(String text, RegisterKind kind) {
        Program program = Programs.parse(text);
        compare(NaiveGraph.of(program, kind));
    }

    @ParameterizedTest
    @MethodSource("justly.internal.composition.SampleSteps#programs")
    void takesEveryKindOfStep(String text, Memory memory) {
        compare(NaiveGraph.of(Programs.parse(text), memory));
    }

    @ParameterizedTest
    @EnumSource(names = {"WHOLE", "TSO"})
    void agreesOnRandomProgramsWithEveryForm(RandomPrograms.Dialect dialect) {
        int programs = Integer.getInteger("justly.programs", 60);
        List<NaiveGraph> graphs = IntStream.range(0, programs)
                .mapToObj(seed -> NaiveGraph.explore(
                        Programs.parse(RandomPrograms.text(seed, dialect)),
                        SampleSteps.memory(dialect, seed),
                        NaiveGraph.Gate.OPEN,
                        1500))
                .flatMap(Optional::stream)
                .toList();
        graphs.forEach(ReducedSemanticsTest::compare);
        assertTrue(graphs.size() > programs / 3, "enough programs are small");
    }

    @ParameterizedTest
    @EnumSource(RegisterKind.class)
    void agreesOnRandomPrograms(RegisterKind kind) {
        int compared = 0;
        for (int seed = 0; seed < 20; seed++) {
            Program program = Programs.parse(RandomPrograms.text(seed));
            NaiveGraph graph = NaiveGraph.explore(program, new RegisterMemory(kind), NaiveGraph.Gate.OPEN, 3000)
                    .orElse(null);
            if (graph != null) {
                compare(graph);
                compared++;
            }
        }
        assertTrue(compared >= 5, "enough programs are small");
    }

    private static void compare(NaiveGraph graph) {
        Program program = graph.machine().program();
        Memory memory = graph.memory();
        List<Integer> threads = IntStream.range(0, program.processes()).boxed().toList();
        DigitComposition reduced = (DigitComposition)
                memory.compose(program, threads, AutomatonForm.MINIMAL, Semantics.REDUCED, SetupBudget.unlimited());
        Map<Shift, List<Move>> byLead = reduced.space().moves().stream()
                .collect(Collectors.groupingBy(move -> move.guard().lead()));
        int[][] resting = IntStream.range(0, graph.size())
                .mapToObj(number -> digitsAtRest(graph, reduced, number))
                .toArray(int[][]::new);
        assertArrayEquals(resting[0], reduced.space().initialState());
        for (int number = 0; number < graph.size(); number++) {
            int[] digits = resting[number];
            for (int thread = 0; digits != null && thread < program.processes(); thread++) {
                List<String> found =
                        byLead.getOrDefault(Shift.test(thread, Values.of(digits[thread])), List.of()).stream()
                                .filter(move -> move.isEnabled(digits))
                                .map(move -> Arrays.toString(move.apply(digits)) + " in " + move.cost())
                                .sorted()
                                .toList();
                List<String> expected = runs(graph, resting, number, thread, 1)
                        .distinct()
                        .sorted()
                        .toList();
                MachineState state = graph.state(number);
                int mover = thread;
                assertEquals(
                        graph.machine().started(state, thread),
                        reduced.threads()
                                .get(thread)
                                .places()
                                .get(digits[thread])
                                .started());
                // Two options of a choice may lead to one state, each by a move of its own.
                boolean chooses = graph.from(number).stream()
                        .anyMatch(edge -> edge.step().thread() == mover
                                && !edge.step().chosen().isEmpty());
                assertEquals(
                        expected,
                        chooses ? found.stream().distinct().toList() : found,
                        () -> program.source().text() + memory + " " + state);
            }
        }
    }

    private static Stream<String> runs(NaiveGraph graph, int[][] resting, int from, int thread, int actions) {
        return graph.from(from).stream()
                .filter(edge -> edge.step().thread() == thread)
                .flatMap(edge -> resting[edge.target()] == null
                        ? runs(graph, resting, edge.target(), thread, actions + 1)
                        : Stream.of(Arrays.toString(resting[edge.target()]) + " in " + actions));
    }

    private static boolean givesUpNext(NaiveGraph graph, int state, int thread) {
        return graph.node(state, thread).section().trying()
                && graph.from(state).stream()
                        .anyMatch(edge ->
                                !graph.node(edge.target(), thread).section().trying());
    }

    /** Null in the middle of a reduced step. */
    private static int[] digitsAtRest(NaiveGraph graph, DigitComposition reduced, int number) {
        MachineState state = graph.state(number);
        // Behind store buffers, no operation is ever under way.
        List<RegisterStatus> statuses = state.memory() instanceof RegisterBank bank ? bank.statuses() : List.of();
        for (int register = 0; register < statuses.size(); register++) {
            RegisterStatus status = statuses.get(register);
            long lasting = graph.machine()
                                    .program()
                                    .kindOf(
                                            register,
                                            graph.memory().registerKind().orElseThrow())
                            == RegisterKind.ATOMIC
                    ? status.operations().keySet().stream()
                            .filter(thread -> givesUpNext(graph, number, thread))
                            .count()
                    : status.writers().size();
            if (status.operations().size() > lasting) {
                return null;
            }
        }
        int[] digits = reduced.digitsOf().apply(state);
        return Arrays.stream(digits).anyMatch(digit -> digit < 0) ? null : digits;
    }
}
