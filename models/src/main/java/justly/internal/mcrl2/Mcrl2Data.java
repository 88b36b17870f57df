package justly.internal.mcrl2;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.api.Register;
import justly.api.RegisterKind;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Program;

/** The sorts of a program's threads, registers and values, and the functions on them. */
final class Mcrl2Data {
    static final String NO_REGISTER = "nowhere";
    static final String NO_VALUE = "nothing";

    private final Program program;

    private final Map<Instruction.Update, String> updates = new LinkedHashMap<>();

    Mcrl2Data(Program program) {
        this.program = program;
    }

    static String node(int process, int node) {
        return "t" + process + "_" + node;
    }

    static String value(int value) {
        return value < 0 ? "minus" + -(long) value : "v" + value;
    }

    /** Its number keeps the name apart from every other, whatever the source calls it. */
    String register(int register) {
        String plain = program.registers().get(register).name().replaceAll("[^A-Za-z0-9]+", "_");
        return ("r" + register + "_" + plain).replaceFirst("_+$", "");
    }

    String update(Instruction.Update update) {
        return updates.computeIfAbsent(update, unused -> update.operation().id() + "_" + updates.size());
    }

    /** Comes after the threads, which name the read-modify-writes. */
    String sorts(Collection<String> nodes) {
        Stream<String> registers =
                IntStream.range(0, program.registers().size()).mapToObj(this::register);
        Stream<String> values = Stream.concat(values().mapToObj(Mcrl2Data::value), updates.values().stream());
        return "sort\n"
                + sort("Node", nodes.stream())
                + sort("Register", Stream.concat(Stream.of(NO_REGISTER), registers))
                + sort("Value", Stream.concat(Stream.of(NO_VALUE), values)).stripTrailing();
    }

    /**
     * As {@link #sorts}.
     *
     * @param kind that of the registers which fix none
     */
    String equations(RegisterKind kind) {
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < program.registers().size(); index++) {
            Register register = program.registers().get(index);
            lines.add("index(" + register(index) + ") = " + index + ";");
            lines.add("strength(" + register(index) + ") = "
                    + program.kindOf(index, kind).id() + ";");
            lines.add(
                    "domain(" + register(index) + ") = " + list(domain(register).mapToObj(Mcrl2Data::value)) + ";");
        }
        values().mapToObj(Mcrl2Data::value).forEach(value -> lines.add("result(" + value + ", v) = " + value + ";"));
        lines.add("initial = " + list(program.registers().stream().map(register -> value(register.initial()))) + ";");
        lines.add("updates(v) = v in " + list(updates.values().stream()) + ";");
        updates.forEach((update, name) -> {
            Register target = program.registers().get(update.register());
            lines.add(Mcrl2Template.comment(update.show(target)));
            domain(target)
                    .forEach(old -> lines.add(
                            "result(" + name + ", " + value(old) + ") = " + value(update.apply(old, target)) + ";"));
        });
        return String.join("\n", lines).indent(2).stripTrailing();
    }

    private IntStream values() {
        return program.registers().stream()
                .flatMapToInt(Mcrl2Data::domain)
                .distinct()
                .sorted();
    }

    private static IntStream domain(Register register) {
        return IntStream.rangeClosed(register.low(), register.high());
    }

    private static String sort(String name, Stream<String> constructors) {
        return constructors.collect(Collectors.joining(" | ", "  " + name + " = struct ", ";\n"));
    }

    static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }
}
