package justly.internal.trace;

import java.util.ArrayList;
import java.util.List;
import justly.api.RegisterKind;
import justly.api.Step;
import justly.api.Trace;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.registers.RegisterMemory;
import justly.internal.specification.Machine;
import justly.internal.specification.MachineState;
import justly.internal.specification.Transition;

/** Builds traces by telling threads what to do. */
final class Script {
    private final Machine machine;
    private final List<Step> steps = new ArrayList<>();
    private MachineState state;
    private int prefix = -1;

    Script(Program program, RegisterKind kind) {
        this(program, new RegisterMemory(kind));
    }

    Script(Program program, Memory memory) {
        machine = memory.specification(memory.adapt(program), AutomatonForm.SOURCE);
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
