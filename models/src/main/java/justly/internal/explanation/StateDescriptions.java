package justly.internal.explanation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Register;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.RegisterValue;
import justly.internal.automaton.StepEffect;
import justly.internal.explanation.Explanation.Position;
import justly.internal.explanation.Explanation.Scene;

/** The state at the start of a run and after each beat, in words. */
final class StateDescriptions {
    private StateDescriptions() {}

    static List<Scene> of(Timeline timeline) {
        return Stream.concat(Stream.of(0), timeline.cuts().stream().map(cut -> cut.position() + 1))
                .map(position -> scene(timeline, position))
                .toList();
    }

    private static Scene scene(Timeline timeline, int position) {
        timeline.safePoint();
        Program program = timeline.program();
        return new Scene(
                IntStream.range(0, program.processes())
                        .mapToObj(thread -> thread(timeline, position, thread))
                        .toList(),
                IntStream.range(0, program.registers().size())
                        .mapToObj(register -> value(timeline, position, register))
                        .toList());
    }

    private static Position thread(Timeline timeline, int position, int thread) {
        Node node = timeline.node(position, thread);
        List<String> buffer = timeline.state(position).memory().buffer(thread).stream()
                .map(write -> new RegisterValue(write.register(), write.value()).show(timeline.program(), " := "))
                .toList();
        boolean drains = !buffer.isEmpty() && StepEffect.drains(node.instruction());
        return new Position(
                node.line(),
                drains
                        ? "waits for its store buffer to drain"
                        : Stance.of(timeline, node.instruction(), timeline.started(position, thread))
                                .doing(),
                buffer);
    }

    /** Such as {@code true}, or during a write {@code true → false}. */
    private static String value(Timeline timeline, int position, int index) {
        Register register = timeline.program().registers().get(index);
        if (timeline.openWrites().stream()
                .anyMatch(write -> write.end() < position && write.register().equals(register))) {
            return "any value";
        }

        List<String> coming = new ArrayList<>();
        for (int writer : timeline.state(position).memory().writers(index)) {
            coming.add(
                    timeline.node(position, writer).instruction() instanceof Instruction.Write write
                            ? register.show(write.value())
                            : "?");
        }
        return register.show(timeline.settled(position, index))
                + (coming.isEmpty() ? "" : " → " + String.join(" or ", coming));
    }
}
