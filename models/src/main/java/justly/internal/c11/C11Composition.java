package justly.internal.c11;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import justly.engine.query.Condition;
import justly.engine.query.StreettPair;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.composition.BlackBoxComposition;
import justly.internal.composition.SetupBudget;
import justly.internal.specification.MachineState;

/** Some threads on the short machine or on the summary machine, as a black box. */
final class C11Composition extends BlackBoxComposition {
    private static final int BYTES_OF_A_STEP = 96;

    /** For the states that workers lay out, each with room to grow. They only matter with thousands of registers. */
    private static final int STATES_AT_WORK = 16;

    final DenseMachine machine;

    private final C11Machine specification;

    /** @param whole whether to leave out every reduction */
    C11Composition(
            C11Machine specification, C11Memory memory, List<Integer> processes, boolean whole, SetupBudget budget) {
        super(specification, processes);
        this.specification = specification;
        Program program = specification.program();
        OrderUse use = memory.use(program);
        BitSet onlyUpdated = new BitSet();
        onlyUpdated.set(0, program.registers().size());
        List<NodeStep[]> steps = new ArrayList<>();
        int mostNodes = 1;
        for (int thread : processes) {
            Automaton automaton = automaton(thread);
            mostNodes = Math.max(mostNodes, automaton.size());
            steps.add(stepsOf(thread, budget));
        }
        steps.stream()
                .flatMap(Arrays::stream)
                .filter(step -> step.kind == StepKind.STORE)
                .forEach(step -> onlyUpdated.clear(step.register));
        List<Outlook> outlooks = whole
                ? List.of()
                : processes.stream()
                        .map(thread -> new Outlook(
                                automaton(thread), program.registers().size(), onlyUpdated, use, budget))
                        .toList();
        Shape shape = new Shape(program, use, processes.size(), memory.size(), memory.summaries(), whole);
        budget.stepHolding(STATES_AT_WORK * shape.leastBytes());
        machine = new DenseMachine(shape, steps, outlooks, StatePacker.bitsFor(mostNodes));
    }

    @Override
    public long[] wordsOf(MachineState source) {
        StatePacker packer = machine.newPacker();
        DenseState state = reduced(source.in(specification.program(), specification.form()));
        packer.pack(state, machine.hasRace(state));
        return packer.packed();
    }

    @Override
    public Condition race() {
        return StatePacker::hasRace;
    }

    @Override
    public Condition losesRuns() {
        ThreadLocal<C11Expander> expanders = ThreadLocal.withInitial(this::expander);
        return state -> expanders.get().drops(state);
    }

    /** One for each register, in their order. */
    @Override
    public List<StreettPair> pairs() {
        return IntStream.range(0, machine.shape().registers.size())
                .mapToObj(StepNote.of(machine.shape())::fairness)
                .toList();
    }

    @Override
    protected C11Expander expander() {
        return new C11Expander(machine, null);
    }

    @Override
    protected int node(long[] state, int thread) {
        return StatePacker.node(state, slotOf(thread), machine.nodeBits());
    }

    DenseState initial() {
        return reduced(specification.initial());
    }

    private DenseState reduced(MachineState source) {
        DenseState state = DenseForm.of(source, machine.shape(), processes());
        new Reductions(state, machine.outlooks()).apply();
        return state;
    }

    private NodeStep[] stepsOf(int thread, SetupBudget budget) {
        Automaton automaton = automaton(thread);
        NodeStep[] steps = new NodeStep[automaton.size()];
        for (int index = 0; index < steps.length; index++) {
            Node node = automaton.node(index);
            int[] labels = new int[node.next().size()];
            budget.stepHolding(BYTES_OF_A_STEP + 2L * Integer.BYTES * labels.length);
            Arrays.setAll(
                    labels,
                    edge -> label(thread, node, edge, automaton.node(node.next().getInt(edge)), StepNote.NONE));
            steps[index] = new NodeStep(node, labels);
        }
        return steps;
    }
}
