package justly.internal.naive;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.RegisterKind;
import justly.api.Step;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.ThreadCode;
import justly.internal.memory.Memory;
import justly.internal.registers.RegisterMemory;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;

/** The reachable part of a {@link Machine}, in a hash map, with states numbered breadth first. */
public final class NaiveGraph {
    /**
     * A transition.
     *
     * @param spins whether, if it starts a read, that read spins
     */
    public record Edge(int source, Step step, boolean spins, int target) {}

    /** A condition that a step must meet besides those of the machine. */
    public interface Gate {
        Gate OPEN = (state, step) -> true;

        boolean allows(MachineState state, Step step);
    }

    private final Memory memory;
    private final Machine machine;
    private final List<MachineState> states = new ArrayList<>();
    private final List<List<Edge>> edges = new ArrayList<>();
    private final List<Integer> depths = new ArrayList<>();

    private NaiveGraph(Memory memory, Machine machine) {
        this.memory = memory;
        this.machine = machine;
    }

    public static NaiveGraph of(Program program, RegisterKind kind) {
        return of(program, new RegisterMemory(kind));
    }

    public static NaiveGraph of(Program program, Memory memory) {
        return explore(program, memory, Gate.OPEN, Integer.MAX_VALUE).orElseThrow();
    }

    /** The graph in {@link AutomatonForm#SOURCE}, so that it owes nothing to minimisation; empty if it exceeds the limit. */
    public static Optional<NaiveGraph> explore(Program program, Memory memory, Gate gate, int limit) {
        NaiveGraph graph = new NaiveGraph(memory, memory.specification(memory.adapt(program), AutomatonForm.SOURCE));
        List<ThreadCode> code = graph.machine.program().code();
        List<BitSet> spinning = code.stream().map(NaiveGraph::spinningReads).toList();
        Map<MachineState, Integer> numbers = new HashMap<>(Map.of(graph.machine.initial(), 0));
        graph.states.add(graph.machine.initial());
        graph.depths.add(0);
        for (int source = 0; source < graph.size(); source++) {
            if (graph.size() > limit) {
                return Optional.empty();
            }
            MachineState state = graph.state(source);
            List<Edge> out = new ArrayList<>();
            for (int thread = 0; thread < code.size(); thread++) {
                int node = code.get(thread)
                        .classOf(AutomatonForm.MINIMAL, state.nodes().get(thread));
                for (Transition transition : graph.machine.transitions(state, thread)) {
                    if (gate.allows(state, transition.step())) {
                        int target = numbers.computeIfAbsent(transition.target(), unseen -> graph.size());
                        if (target == graph.size()) {
                            graph.states.add(transition.target());
                            graph.depths.add(graph.depth(source) + 1);
                        }
                        out.add(new Edge(
                                source, transition.step(), spinning.get(thread).get(node), target));
                    }
                }
            }
            graph.edges.add(out);
        }
        return Optional.of(graph);
    }

    /** The reads of the minimal automaton to which reads and choices alone can lead back. */
    private static BitSet spinningReads(ThreadCode code) {
        Automaton automaton = code.automaton(AutomatonForm.MINIMAL);
        BitSet spinning = new BitSet();
        for (int start = 0; start < automaton.size(); start++) {
            Set<Integer> reached = new HashSet<>();
            Deque<Integer> open = new ArrayDeque<>(List.of(start));
            while (!open.isEmpty()) {
                Node node = automaton.node(open.pop());
                if (node.instruction() instanceof Instruction.Read
                        || node.instruction() instanceof Instruction.Choice) {
                    node.next().intStream().filter(reached::add).forEach(open::push);
                }
            }
            spinning.set(start, reached.contains(start));
        }
        return spinning;
    }

    public Memory memory() {
        return memory;
    }

    public Machine machine() {
        return machine;
    }

    public int size() {
        return states.size();
    }

    public MachineState state(int number) {
        return states.get(number);
    }

    public Node node(int state, int thread) {
        return machine.node(states.get(state), thread);
    }

    /** Where each thread and each server is. */
    public Stream<Node> nodes(int state) {
        return IntStream.range(0, machine.program().processes()).mapToObj(thread -> node(state, thread));
    }

    public boolean someoneIsAt(int state, Class<? extends Instruction> kind) {
        return nodes(state).map(Node::instruction).anyMatch(kind::isInstance);
    }

    public List<Edge> from(int state) {
        return edges.get(state);
    }

    public Stream<Edge> edges() {
        return edges.stream().flatMap(List::stream);
    }

    /** The length of a shortest path to a state. */
    public int depth(int state) {
        return depths.get(state);
    }
}
