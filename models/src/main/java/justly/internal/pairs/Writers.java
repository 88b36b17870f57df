package justly.internal.pairs;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;

/** Which threads and servers may write each register, in any way. */
final class Writers {
    private final BitSet[] byRegister;

    Writers(Program program) {
        byRegister = new BitSet[program.registers().size()];
        Arrays.setAll(byRegister, register -> new BitSet());
        for (int process = 0; process < program.processes(); process++) {
            for (Node node :
                    program.code().get(process).automaton(AutomatonForm.MINIMAL).nodes()) {
                for (RegisterValue cell : StepEffect.of(node.instruction()).writes()) {
                    byRegister[cell.register()].set(process);
                }
            }
        }
    }

    /** Whether nobody outside a group writes a register. */
    boolean areAllIn(List<Integer> group, int register) {
        BitSet writers = byRegister[register];
        int inside = 0;
        for (int process : group) {
            inside += writers.get(process) ? 1 : 0;
        }
        return inside == writers.cardinality();
    }
}
