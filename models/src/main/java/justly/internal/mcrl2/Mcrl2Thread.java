package justly.internal.mcrl2;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import justly.api.InputException;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.InstructionVisitor;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.StepEffect;

/** A thread's minimal automaton as equations, which say what it does at each node. */
final class Mcrl2Thread implements InstructionVisitor<String> {
    private final Program program;
    private final Mcrl2Data data;
    private final int process;
    private final Automaton automaton;
    /** The nodes that an attempt is given up for. The formulae see actions and not states, so that is a step of its own. */
    private final Set<Integer> abortTargets = new TreeSet<>();

    private final Map<String, String> code = new LinkedHashMap<>();
    private final Set<LocalAction> locals = EnumSet.noneOf(LocalAction.class);
    private int index;

    private Mcrl2Thread(Program program, Mcrl2Data data, int process) {
        this.program = program;
        this.data = data;
        this.process = process;
        automaton = program.code().get(process).automaton(AutomatonForm.MINIMAL);
    }

    /**
     * @param code the instruction of each node, by its name
     * @param locals those that some node has
     */
    record Equations(int process, Map<String, String> code, Set<LocalAction> locals) {
        /** The names of those of some actions that this thread has. */
        Stream<String> having(LocalAction... actions) {
            return Stream.of(actions).filter(locals::contains).map(action -> action.of(process));
        }
    }

    static Equations of(Program program, Mcrl2Data data, int process) {
        return new Mcrl2Thread(program, data, process).translate();
    }

    private Equations translate() {
        for (index = 0; index < automaton.size(); index++) {
            code.put(name(index), node().instruction().accept(this));
        }
        abortTargets.forEach(target -> code.put(abortTo(target), local(LocalAction.ABORT, Stream.of(name(target)))));
        return new Equations(process, code, locals);
    }

    @Override
    public String leave(Instruction.Leave leave) {
        return local(LocalAction.NC, successors(true));
    }

    @Override
    public String critical(Instruction.Critical critical) {
        return local(critical.shared() ? LocalAction.C_SHARED : LocalAction.C, successors(false));
    }

    @Override
    public String stop(Instruction.Stop stop) {
        return local(LocalAction.FAULT, Stream.of(name(index)));
    }

    @Override
    public String cutoff(Instruction.Cutoff cutoff) {
        return local(LocalAction.CUT, Stream.of(name(index)));
    }

    @Override
    public String choice(Instruction.Choice choice) {
        return local(LocalAction.CHOICE, successors(node().section().trying()));
    }

    @Override
    public String read(Instruction.Read read) {
        return access("sr", read, Mcrl2Data.NO_VALUE);
    }

    @Override
    public String write(Instruction.Write write) {
        return access("sw", write, Mcrl2Data.value(write.value()));
    }

    @Override
    public String update(Instruction.Update update) {
        return access("sw", update, data.update(update));
    }

    @Override
    public String atomic(Instruction.Atomic block) {
        throw refusal("an atomic block", "each of which takes one operation at a time");
    }

    @Override
    public String fence(Instruction.Fence fence) {
        throw new IllegalStateException("a fence is no step on registers");
    }

    @Override
    public String futexWait(Instruction.Wait wait) {
        throw futex();
    }

    @Override
    public String sleep(Instruction.Sleep sleep) {
        throw futex();
    }

    @Override
    public String resume(Instruction.Resume resume) {
        throw futex();
    }

    @Override
    public String futexWake(Instruction.Wake wake) {
        throw futex();
    }

    private Node node() {
        return automaton.node(index);
    }

    private String local(LocalAction action, Stream<String> next) {
        locals.add(action);
        return instruction(action.id(), Mcrl2Data.NO_REGISTER, Mcrl2Data.NO_VALUE, next);
    }

    private String access(String kind, Instruction.Access access, String value) {
        return instruction(
                kind,
                data.register(access.register()),
                value,
                successors(node().section().trying()));
    }

    private static String instruction(String kind, String register, String value, Stream<String> next) {
        return "instruction(" + kind + ", " + register + ", " + value + ", " + Mcrl2Data.list(next) + ")";
    }

    /** @param trying whether the thread is trying after this node's step, unless it gives up */
    private Stream<String> successors(boolean trying) {
        List<String> names = new ArrayList<>();
        for (int target : node().next().toIntArray()) {
            Node after = automaton.node(target);
            boolean givesUp = trying
                    && !after.section().trying()
                    && !StepEffect.of(after.instruction()).has(StepEffect.Trait.HALTS);
            if (givesUp) {
                abortTargets.add(target);
            }
            names.add(givesUp ? abortTo(target) : name(target));
        }
        return names.stream();
    }

    private String name(int node) {
        return Mcrl2Data.node(process, node);
    }

    private String abortTo(int target) {
        return "abort_to_" + name(target);
    }

    private InputException futex() {
        return refusal("a futex call", "on which nobody sleeps");
    }

    private InputException refusal(String what, String why) {
        return new InputException(program.source().origin() + ":" + node().line() + ": " + what
                + " cannot be exported to mCRL2. That model has only the registers of van Glabbeek, Luttik and Spronck, "
                + why + ". Use --to promela or --to aut.");
    }
}
