package justly.internal.export;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import justly.api.Register;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.Section;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;

/** What is written on the edges of a drawing of a thread's automaton. */
final class AutomatonEdges {
    private AutomatonEdges() {}

    /** For each successor of a node, what leads to it. */
    static Map<Integer, String> of(Program program, Automaton automaton, Node node) {
        Map<Integer, List<String>> causes = new LinkedHashMap<>();
        IntList next = node.next();
        StepEffect effect = StepEffect.of(node.instruction());
        boolean findsValue = effect.has(Trait.FINDS);
        int first = 0;
        for (int last = 0; last < next.size(); last++) {

            if (!findsValue || last + 1 == next.size() || next.getInt(last + 1) != next.getInt(first)) {
                causes.computeIfAbsent(next.getInt(first), target -> new ArrayList<>())
                        .add(
                                findsValue
                                        ? values(program.registers().get(effect.register()), first, last)
                                        : InstructionLabels.cause(program, node.instruction(), last));
                first = last + 1;
            }
        }
        Map<Integer, String> edges = new LinkedHashMap<>();
        causes.forEach((target, all) -> {
            String text = String.join(effect.alternatives().isEmpty() ? ", " : " | ", all);
            boolean givesUp = program.canAbort()
                    && !(node.instruction() instanceof Instruction.Critical)
                    && (node.section().trying() || node.section() == Section.IDLE)
                    && hasEnded(automaton.node(target));
            edges.put(target, givesUp ? (text + " (abort)").strip() : text);
        });
        return edges;
    }

    private static boolean hasEnded(Node node) {
        return !node.next().isEmpty() && !node.section().trying();
    }

    private static String values(Register register, int first, int last) {
        String values = register.show(register.low() + first);
        return last == first
                ? values
                : values + (last == first + 1 ? ", " : "..") + register.show(register.low() + last);
    }
}
