package justly.internal.tso;

import java.util.List;
import justly.api.RegisterKind;
import justly.engine.space.Shift;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.composition.ReducedSemantics;
import justly.internal.composition.RegisterDigit;
import justly.internal.composition.SetupBudget;
import justly.internal.specification.MachineState;

/** The reduced semantics of TSO. Every operation is one action already, so only the folding of registers saves states. */
final class ReducedTso extends ReducedSemantics {
    ReducedTso(
            Program program, int size, List<Integer> active, AutomatonForm form, boolean uniform, SetupBudget budget) {
        super(
                program,
                RegisterKind.ATOMIC,
                active,
                form,
                uniform,
                setting -> new BufferedSteps(setting, size),
                ", or a smaller --buffer",
                budget);
    }

    @Override
    protected int actionsToFind(int register) {
        return 1;
    }

    /** The write goes to the thread's buffer, which is part of its digit. */
    @Override
    protected void addWrite(Shift lead, Instruction.Write write, int phase) {
        add(lead, List.of(), 1);
    }

    @Override
    protected int valueOf(RegisterDigit digit, int register, MachineState state) {
        return digit.storing(state.stored(register));
    }
}
