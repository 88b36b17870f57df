package justly.internal.properties;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import justly.api.Action;
import justly.api.Justly;
import justly.api.MemoryModel;
import justly.api.Outcome;
import justly.api.Property;
import justly.api.Question;
import justly.api.RegisterKind;
import justly.api.Result;
import justly.api.Status;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.naive.NaiveGraph;
import justly.internal.naive.Programs;
import justly.internal.naive.RandomPrograms;
import justly.internal.registers.RegisterMemory;
import justly.internal.specification.Machine;
import justly.internal.tso.TsoMemory;
import org.junit.jupiter.api.Test;

class OnwardValuesTest {
    @Test
    void rulesOutNoEntryThatTheSpecificationHas() {
        compare(
                RandomPrograms.Dialect.WHOLE,
                seed -> new RegisterMemory(List.of(RegisterKind.values()).get(seed % RegisterKind.values().length)));
    }

    @Test
    void rulesOutNoEntryThatStoreBuffersAllow() {
        compare(RandomPrograms.Dialect.TSO, seed -> new TsoMemory(1 + seed % 2));
    }

    private static void compare(RandomPrograms.Dialect dialect, IntFunction<Memory> memories) {
        int ruledOut = 0;
        for (int seed = 0; seed < Integer.getInteger("justly.programs", 45); seed++) {
            Memory memory = memories.apply(seed);
            RegisterKind kind = memory.registerKind().orElse(RegisterKind.ATOMIC);
            Program program = Programs.parse(RandomPrograms.text(seed, dialect));
            NaiveGraph graph = NaiveGraph.explore(program, memory, NaiveGraph.Gate.OPEN, 3000)
                    .orElse(null);
            if (graph == null) {
                continue;
            }
            BitSet hopeful = hopeful(graph);
            for (int state = 0; state < graph.size(); state++) {
                if (new OnwardValues(graph.machine(), kind, graph.state(state)).rulesOutEntry(0, () -> {})) {
                    assertFalse(hopeful.get(state), "seed " + seed + ", state " + state);
                    ruledOut++;
                }
            }
        }
        assertTrue(ruledOut > 100, "ruled out " + ruledOut);
    }

    @Test
    void aDeadEndAmongThirtyTwoThreadsHasItsTrace() {
        Program forgetful = Programs.parse("""
                threads 32
                shared atomic held: bool
                thread i { await !swap(held, true); critical; either { held := false } or { } }
                """);
        Question question = Question.about(forgetful)
                .withModels(List.of(MemoryModel.ATOMIC_T, MemoryModel.TSO))
                .withProperties(List.of(Property.REACHABILITY))
                .withTraces(true);
        try (Justly justly = Justly.open()) {
            for (Result result : justly.check(question)) {
                Outcome outcome = result.properties().get(Property.REACHABILITY);
                assertEquals(Status.VIOLATED, outcome.status());
                assertNotNull(outcome.trace());
            }
        }
    }

    @Test
    void reachesASafePoint() {
        Machine machine =
                NaiveGraph.of(Programs.named("peterson"), RegisterKind.ATOMIC).machine();
        OnwardValues values = new OnwardValues(machine, RegisterKind.ATOMIC, machine.initial());
        assertThrows(
                CancellationException.class,
                () -> values.rulesOutEntry(0, () -> {
                    throw new CancellationException();
                }));
    }

    /** The states from which thread 0 can enter, or an {@code assume} can fail. */
    private static BitSet hopeful(NaiveGraph graph) {
        BitSet hopeful = new BitSet();
        for (int known = -1; known < hopeful.cardinality(); ) {
            known = hopeful.cardinality();
            for (int state = graph.size() - 1; state >= 0; state--) {
                if (hopeful.get(state)
                        || graph.node(state, 0).instruction() instanceof Instruction.Critical
                        || graph.someoneIsAt(state, Instruction.Cutoff.class)
                        || graph.from(state).stream()
                                .anyMatch(edge ->
                                        edge.step().action() != Action.SPURIOUS && hopeful.get(edge.target()))) {
                    hopeful.set(state);
                }
            }
        }
        return hopeful;
    }
}
