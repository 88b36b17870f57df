package justly.internal.pairs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import justly.api.RegisterKind;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.registers.RegisterMemory;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;

/** The places that the plain machine reaches on atomic registers, when no other action comes between those of an operation. */
final class AtomicRuns {
    private AtomicRuns() {}

    /** The minimal node of each thread and server, in each state; empty if there are more than so many states. */
    static Optional<Set<List<Integer>>> placements(Program program, int mostStates) {
        Machine machine = new RegisterMemory(RegisterKind.ATOMIC).specification(program, AutomatonForm.MINIMAL);
        List<MachineState> states = new ArrayList<>(List.of(machine.initial()));
        Set<MachineState> known = new HashSet<>(states);
        Set<List<Integer>> placements = new HashSet<>();
        for (int next = 0; next < states.size(); next++) {
            if (states.size() > mostStates) {
                return Optional.empty();
            }
            placements.add(states.get(next).nodes());
            for (int process = 0; process < program.processes(); process++) {
                for (Transition first : machine.transitions(states.get(next), process)) {
                    MachineState target = first.target();
                    while (machine.started(target, process)) {
                        target = machine.transitions(target, process).get(0).target();
                    }
                    if (known.add(target)) {
                        states.add(target);
                    }
                }
            }
        }
        return Optional.of(placements);
    }
}
