package justly.internal.trace;

import java.util.ArrayList;
import java.util.List;
import justly.api.RegisterKind;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.registers.ThreadRegisterMachine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;

/** Builds traces by telling threads what to do. */
final class Script {
    private final ThreadRegisterMachine machine;
    private final List<Step> steps = new ArrayList<>();
    private MachineState state;
    private int prefix = -1;

    Script(Program program, RegisterKind kind) {
        this(program, MemorySystem.of(kind));
    }

    Script(Program program, MemorySystem memory) {
        machine = ThreadRegisterMachine.of(program, memory, AutomatonForm.SOURCE);
        state = machine.initial();
    }

    /** Takes one of a thread's transitions, by its position. */
    Script choose(int thread, int position) {
        Transition transition = machine.transitions(state, thread).get(position);
        steps.add(transition.step());
        state = transition.target();
        return this;
    }

    /** For each digit, that thread takes one action. */
    Script act(String threads) {
        threads.chars().forEach(digit -> choose(digit - '0', 0));
        return this;
    }

    /** For each digit, that thread takes its {@code nc}, its {@code c}, or the rest of an operation. */
    Script run(String threads) {
        threads.chars().map(digit -> digit - '0').forEach(thread -> {
            do {
                choose(thread, 0);
            } while (machine.started(state, thread));
        });
        return this;
    }

    /** For each digit, the store buffer of that thread moves. */
    Script flush(String threads) {
        threads.chars()
                .map(digit -> digit - '0')
                .forEach(thread ->
                        choose(thread, machine.transitions(state, thread).size() - 1));
        return this;
    }

    /** What follows is the loop. */
    Script loop() {
        prefix = steps.size();
        return this;
    }

    Trace trace() {
        int cut = prefix < 0 ? steps.size() : prefix;
        return new Trace(steps.subList(0, cut), steps.subList(cut, steps.size()));
    }
}
