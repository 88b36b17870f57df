package justly.internal.explanation;

import java.util.List;
import java.util.stream.Stream;
import justly.api.Action;
import justly.api.Register;
import justly.api.Step;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.Instruction;
import justly.internal.trace.Run;

/** A step's use of something shared. Two steps that use the same thing keep their order if one of them writes. */
public record RegisterUse(String name, boolean writes) {
    /** Entries count as writes of one more register, which keeps them in their order. */
    private static final RegisterUse ENTRY = new RegisterUse("critical!", true);

    /**
     * What a step uses.
     *
     * @param position where the step stands in the run, which matters only for an atomic block
     */
    public static List<RegisterUse> of(Step step, Run run, int position) {
        if (step.action() == Action.ATOMIC) {
            Instruction.Atomic block =
                    (Instruction.Atomic) run.node(position, step.thread()).instruction();
            Alternative taken = block.alternatives().list().get(run.edge(position));
            List<Register> registers = run.machine().program().registers();
            return Stream.concat(
                            taken.found().stream()
                                    .map(cell -> new RegisterUse(
                                            registers.get(cell.register()).name(), false)),
                            taken.left().stream()
                                    .map(cell -> new RegisterUse(
                                            registers.get(cell.register()).name(), true)))
                    .toList();
        }
        Register register = step.register();
        if (register == null) {
            return step.action() == Action.C ? List.of(ENTRY) : List.of();
        }
        return switch (step.action()) {
            case WRITE -> List.of();
            case SR, OR, FR, READ -> List.of(new RegisterUse(register.name(), false));
            default -> List.of(new RegisterUse(register.name(), true));
        };
    }
}
