package justly.internal.registers;

import java.util.List;
import java.util.Set;
import justly.api.RegisterKind;
import justly.engine.space.Shift;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;
import justly.internal.composition.LocalSteps;
import justly.internal.composition.ReducedSemantics;
import justly.internal.composition.RegisterDigit;
import justly.internal.composition.SetupBudget;
import justly.internal.specification.MachineState;

/**
 * The reduced semantics of the paper's registers. Every read, and every operation on an atomic register, is one step,
 * which counts as the start action for justness. A regular register with one writer orders and finishes a write in one
 * step. But a finish action that ends an attempt, by leading past an {@code abort}, stays apart from the order action
 * before it.
 *
 * <p>Each step here is a run of consecutive actions of the full semantics, so a reduced path is a full one. The other
 * way, moving each such operation to the moment when it took effect changes no value that any thread reads, and keeps
 * which threads stop where and which operations are started infinitely often. Justness depends on nothing else.
 */
final class ReducedRegisters extends ReducedSemantics {
    /** Start, order and finish. */
    private static final int ATOMIC_ACTIONS = 3;

    ReducedRegisters(
            Program program,
            RegisterKind kind,
            List<Integer> active,
            AutomatonForm form,
            boolean uniform,
            SetupBudget budget) {
        super(program, kind, active, form, uniform, setting -> new RegisterSteps(setting, kind), "", budget);
    }

    @Override
    protected int actionsToFind(int register) {
        return kindOf(register) == RegisterKind.ATOMIC ? ATOMIC_ACTIONS : 2;
    }

    @Override
    protected void addWrite(Shift lead, Instruction.Write write, int phase) {
        RegisterKind kind = kindOf(write.register());
        RegisterDigit digit = digitOf(write.register());
        int cost = kind == RegisterKind.ATOMIC ? ATOMIC_ACTIONS : 1;
        if (digit == null) {
            add(lead, List.of(), kind == RegisterKind.REGULAR && phase == RegisterSteps.STARTED ? 2 : cost);
        } else if (kind == RegisterKind.SAFE) {
            addEach(
                    lead,
                    phase == LocalSteps.READY ? digit.startSafeWrite() : digit.finishSafeWrite(write.value()),
                    cost);
        } else if (kind == RegisterKind.ATOMIC || phase == RegisterSteps.STARTED) {
            addEach(lead, digit.overwrite(digit.storing(write.value())), cost);
        } else {
            add(lead, List.of(), cost);
        }
    }

    @Override
    protected int valueOf(RegisterDigit digit, int register, MachineState state) {
        RegisterStatus status = RegisterBank.status(state, register);
        Set<Integer> writing = status.writers();
        return digit.kind() != RegisterKind.SAFE || writing.isEmpty()
                ? digit.storing(status.stored())
                : digit.whileWritten(
                        writing.size(), status.overlap(writing.iterator().next()));
    }
}
