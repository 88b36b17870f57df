package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import org.jspecify.annotations.Nullable;

/** The graphs of all threads and servers, and who writes what. They are built once, and serve every relation. */
final class ProgramGraphs {
    /** One pass over a graph must be short, since there is no safe point within it. */
    private static final int MOST_EDGES = 1 << 17;

    /** Own registers may make a graph this many times larger, or as large as {@link #FEW_EDGES}. */
    private static final int MOST_GROWTH = 32;

    private static final int FEW_EDGES = 1 << 12;

    private final Program program;
    private final RegisterKind kind;
    private final List<List<NodeSteps>> steps = new ArrayList<>();
    private final List<BitSet> writers = new ArrayList<>();
    private final List<SupportGraph> graphs = new ArrayList<>();
    private final int[] plainEdges;
    private @Nullable GraphUnfolding unfolding;

    ProgramGraphs(Program program, RegisterKind kind) {
        this.program = program;
        this.kind = kind;
        plainEdges = new int[program.processes()];
        program.code().forEach(code -> steps.add(new ArrayList<>()));
        program.registers().forEach(register -> writers.add(new BitSet()));
    }

    /** Builds what is missing. */
    void complete(Limits limits, HeapShare heap) {
        for (int thread = 0; thread < count(); thread++) {
            translate(thread, limits, heap);
        }
        while (graphs.size() < count()) {
            graphs.add(unfold(graphs.size(), limits, heap));
        }
    }

    /** The number of threads and servers. */
    int count() {
        return program.processes();
    }

    /** The number of those that can starve. They come first. */
    int victims() {
        return program.threads();
    }

    SupportGraph graph(int thread) {
        return graphs.get(thread);
    }

    int registerCount() {
        return writers.size();
    }

    int domainSize(int register) {
        return program.registers().get(register).size();
    }

    int initial(int register) {
        Register declared = program.registers().get(register);
        return declared.initial() - declared.low();
    }

    RegisterKind kind(int register) {
        return program.kindOf(register, kind);
    }

    /** The threads whose automaton can write a register. */
    int[] writers(int register) {
        return writers.get(register).stream().toArray();
    }

    boolean isWrittenBy(int register, int thread) {
        return writers.get(register).get(thread);
    }

    private void translate(int thread, Limits limits, HeapShare heap) {
        Automaton automaton = program.code().get(thread).automaton(AutomatonForm.MINIMAL);
        List<NodeSteps> done = steps.get(thread);
        while (done.size() < automaton.size()) {
            limits.safePoint();
            Node node = automaton.node(done.size());
            NodeSteps translated =
                    node.instruction().accept(new StepTranslation(program.registers(), done.size(), node.next()));
            for (SupportEdge edge : translated.edges()) {
                edge.writes().forEach(store -> writers.get(store.register()).set(thread));
                heap.add(80 + 80L * edge.reads().size() + 24L * edge.writes().size());
            }
            plainEdges[thread] += translated.edges().size();
            if (plainEdges[thread] > MOST_EDGES) {
                throw new SupportDeclined("an automaton is too large");
            }
            done.add(translated);
        }
    }

    private SupportGraph unfold(int thread, Limits limits, HeapShare heap) {
        int mostEdges = Math.min(MOST_EDGES, Math.max(FEW_EDGES, MOST_GROWTH * plainEdges[thread]));
        GraphUnfolding current = unfolding == null ? start(thread, soleRegisters(thread)) : unfolding;
        while (!current.isComplete()) {
            unfolding = current;
            limits.safePoint();
            long before = current.bytes();
            current.expandNext();
            if (current.hasOwnRegisters() && current.edgeCount() > mostEdges) {
                // The rules for registers with several writers hold of these too.
                current = start(thread, IntList.of());
            }
            heap.add(current.bytes() - before);
        }
        unfolding = null;
        return current.graph();
    }

    private IntList soleRegisters(int thread) {
        IntList sole = new IntArrayList();
        for (int register = 0; register < registerCount(); register++) {
            if (isWrittenBy(register, thread) && writers.get(register).cardinality() == 1) {
                sole.add(register);
            }
        }
        return sole;
    }

    private GraphUnfolding start(int thread, IntList own) {
        IntList initialValues = IntArrayList.toList(own.intStream().map(this::initial));
        return new GraphUnfolding(program.code().get(thread), steps.get(thread), own, initialValues);
    }
}
