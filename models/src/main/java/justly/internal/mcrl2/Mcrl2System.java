package justly.internal.mcrl2;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The one process that stands for threads and registers together. Thread 0 has its instruction in i0, and its operation in o0. */
record Mcrl2System(List<Mcrl2Thread.Equations> threads) {
    String actions() {
        return each(
                thread -> thread.having(LocalAction.values())
                                .map(action -> action + "; ")
                                .collect(Collectors.joining("", "  ", ""))
                        + "sr_%1$s, or_%1$s, ow_%1$s: Register; fr_%1$s, sw_%1$s, fw_%1$s: Register # Value;"
                                .formatted(thread.process()),
                "\n");
    }

    String parameters() {
        return each(thread -> "i" + thread.process() + ": Instruction, o" + thread.process() + ": Operation", ", ");
    }

    String arguments() {
        return each(thread -> "code(" + Mcrl2Data.node(thread.process(), 0) + "), none", ", ");
    }

    String summands() {
        return each(this::summands, "\n\n  + ");
    }

    private String summands(Mcrl2Thread.Equations thread) {
        int self = thread.process();
        List<String> writes = new ArrayList<>();
        StringBuilder meetings = new StringBuilder();
        for (int other = 0; other < threads.size(); other++) {
            if (other != self) {
                String arguments = "(i" + self + ", i" + other + ", o" + other + ")";
                writes.add("beside" + arguments);
                meetings.append(", o").append(other).append(" = meeting").append(arguments);
            }
        }
        String operations = Mcrl2Template.fill(
                "operations.mcrl2",
                Map.of(
                        "t", String.valueOf(self),
                        "writes", writes.isEmpty() ? "[]" : String.join(" ++ ", writes),
                        "meetings", meetings.toString()));
        return Stream.concat(thread.locals().stream().map(action -> local(action, self)), Stream.of(operations.strip()))
                .collect(Collectors.joining("\n  + "));
    }

    private static String local(LocalAction action, int process) {
        String at = "i" + process;
        String guard = "does(" + at + ") == " + action.id();
        String step = " -> " + action.of(process) + " . System(" + at + " = code(";
        return action == LocalAction.CHOICE
                ? "sum m: Node. (" + guard + " && m in next(" + at + "))" + step + "m))"
                : "(" + guard + ")" + step + "head(next(" + at + "))))";
    }

    private String each(Function<Mcrl2Thread.Equations, String> text, String separator) {
        return threads.stream().map(text).collect(Collectors.joining(separator));
    }
}
