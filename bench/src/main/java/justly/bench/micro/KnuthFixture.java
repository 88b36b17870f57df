package justly.bench.micro;

import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.engine.internal.kernel.Layout;
import justly.engine.internal.run.EngineResources;
import justly.engine.internal.sets.CompiledMoves;
import justly.engine.internal.sets.StateSet;
import justly.engine.internal.sets.StateSets;
import justly.engine.space.StateSpace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Outline;
import justly.internal.automaton.Program;
import justly.internal.catalogue.Catalogue;
import justly.internal.composition.DigitComposition;
import justly.internal.composition.SetupBudget;
import justly.internal.lang.Compiler;
import justly.internal.registers.RegisterMemory;

/** One worker, and the reachable set of Knuth's algorithm for five threads on atomic registers. */
final class KnuthFixture implements AutoCloseable {
    /** The states of the space, by which the benchmarks divide their times. */
    static final int STATES = 2_090_935;

    final EngineResources resources;
    final DigitComposition composition;
    final Outline outline;
    final CompiledMoves moves;
    final StateSets sets;
    final StateSet reachable;

    /** @param memory the budget in bytes */
    KnuthFixture(long memory) {
        this(memory, space -> Layout.widest(space).narrower());
    }

    KnuthFixture(long memory, Function<StateSpace, Layout> layout) {
        Program program = Compiler.compile(Catalogue.find("knuth").orElseThrow(), OptionalInt.of(5), Map.of());
        outline = program.outline();
        composition = new RegisterMemory(RegisterKind.ATOMIC)
                .compose(
                        program,
                        program.allProcesses(),
                        AutomatonForm.MINIMAL,
                        Semantics.REDUCED,
                        SetupBudget.unlimited());
        moves = new CompiledMoves(composition.space().moves());
        resources = new EngineResources(1, memory, null);
        sets = resources.local().open(layout.apply(composition.space()), () -> {});
        reachable = resources.workers().call(this::explore);
        if (reachable.size() != STATES) {
            throw new IllegalStateException("the space has " + reachable.size() + " states");
        }
    }

    /** Must run on the worker. */
    StateSet explore() {
        StateSet set = sets.of(composition.space().initialState());
        sets.saturate(set, moves, null);
        return set;
    }

    /** Makes a set on the worker, frees it, and returns its size. */
    long sizeOf(Supplier<StateSet> operation) {
        return resources.workers().call(() -> {
            try (StateSet set = operation.get()) {
                return set.size();
            }
        });
    }

    @Override
    public void close() {
        resources.close();
    }
}
