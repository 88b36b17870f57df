package justly.internal.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import justly.engine.query.StateGraph;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.composition.ThreadPosition;

/** Drawings for Graphviz. */
final class Dot {
    /** Beyond this a layout takes many minutes, and nobody can read it. */
    static final int MOST_STATES = 2000;

    private static final String CRITICAL = ", style=\"rounded,filled\", fillcolor=\"#ffe9a8\"";
    private static final String WRONG = ", style=\"rounded,filled\", fillcolor=\"#ffb3b3\", peripheries=2";
    private static final String CUT_OFF = ", style=\"rounded,dashed\"";
    private static final String INITIAL = ", penwidth=3";

    private Dot() {}

    static void writeSpace(LabelledSpace space, Writer out) throws IOException {
        try (StateGraph graph = space.graph(
                MOST_STATES,
                "2,000 states, the most that can be drawn. Use fewer threads, draw the thread automata, or export it as aut.")) {
            open(space.program(), space.setting(), space.bounds().sentences(), out);
            for (int number = 0; number < graph.states(); number++) {
                out.append(state(space, graph, number));
            }
            out.write("}\n");
        }
    }

    /** A state with its transitions. */
    private static CharSequence state(LabelledSpace space, StateGraph graph, int number) {
        Program program = space.program();
        long[] state = graph.state(number);
        List<String> lines = new ArrayList<>();
        List<Instruction> instructions = new ArrayList<>();
        for (int thread = 0; thread < program.processes(); thread++) {
            ThreadPosition place = space.places(thread).get((int) state[thread]);
            String server = thread < program.threads() ? "" : " (" + program.nameOf(thread) + ")";
            lines.add(thread + server + ": " + InstructionLabels.of(program, place));
            instructions.add(place.instruction());
        }
        StringBuilder text = new StringBuilder(
                "  s" + number + " [label=" + quote(lines) + style(program, number, instructions) + "];\n");
        graph.transitionsFrom(
                number,
                (move, target) -> text.append("  s" + number + " -> s" + target + " [label="
                        + quote(List.of(space.labels().get(move))) + "];\n"));
        return text;
    }

    static void writeAutomata(Program program, Writer out) throws IOException {
        open(program, InstructionLabels.cast(program), List.of(), out);
        for (int thread = 0; thread < program.processes(); thread++) {
            out.write(
                    "  subgraph cluster_" + thread + " {\n    label=" + quote(List.of(program.nameOf(thread))) + ";\n");
            Automaton automaton = program.code().get(thread).automaton(AutomatonForm.MINIMAL);
            String prefix = "t" + thread + "_";
            for (int index = 0; index < automaton.size(); index++) {
                Node node = automaton.node(index);
                out.write("    " + prefix + index + " [label="
                        + quote(List.of(InstructionLabels.of(program, node.instruction())))
                        + style(program, index, List.of(node.instruction())) + "];\n");
                for (Map.Entry<Integer, String> edge :
                        AutomatonEdges.of(program, automaton, node).entrySet()) {
                    out.write("    " + prefix + index + " -> " + prefix + edge.getKey() + " [label="
                            + quote(List.of(edge.getValue())) + "];\n");
                }
            }
            out.write("  }\n");
        }
        out.write("}\n");
    }

    private static void open(Program program, String setting, List<String> bounds, Writer out) throws IOException {
        List<String> heading = new ArrayList<>(List.of(program.title(), setting));
        heading.addAll(bounds);
        out.write("digraph justly {\n  label=" + quote(heading) + ";\n  labelloc=t;\n"
                + "  node [shape=box, style=rounded];\n");
    }

    private static String style(Program program, int number, List<Instruction> instructions) {
        int plain = Collections.frequency(instructions, new Instruction.Critical(false));
        int shared = Collections.frequency(instructions, new Instruction.Critical(true));
        if (program.outline().collides(plain, shared)
                || instructions.stream().anyMatch(instruction -> instruction instanceof Instruction.Stop)) {
            return WRONG;
        }
        if (plain + shared > 0) {
            return CRITICAL;
        }
        if (instructions.stream()
                .anyMatch(instruction -> StepEffect.of(instruction).has(Trait.HALTS))) {
            return CUT_OFF;
        }
        return number == 0 ? INITIAL : "";
    }

    /** Graphviz expands both backslash escapes and HTML entities in a quoted label. */
    private static String quote(List<String> lines) {
        return lines.stream()
                .map(line -> InstructionLabels.oneLine(line)
                        .replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;"))
                .collect(Collectors.joining("\\n", "\"", "\""));
    }
}
