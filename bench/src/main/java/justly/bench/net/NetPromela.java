package justly.bench.net;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A net in Promela: one process, whose every step fires a transition, so that its states are the markings. */
final class NetPromela {
    private static final int MOST_IN_A_BYTE = 255;

    private NetPromela() {}

    /** @param groups those of an encoding that reaches no escape, whose bounds choose the smallest types */
    static String of(Net net, List<PlaceGroup> groups) {
        int[] bounds = new int[net.places().size()];
        groups.forEach(group -> group.places().forEach(place -> bounds[place] = group.tokens()));
        StringBuilder text = new StringBuilder();
        for (int place = 0; place < bounds.length; place++) {
            String type = bounds[place] <= 1 ? "bit" : bounds[place] <= MOST_IN_A_BYTE ? "byte" : "int";
            text.append(type + " p" + place + " = " + net.places().get(place).tokens() + ";\n");
        }
        text.append("active proctype net() {\nend:\n  do\n");
        net.transitions().forEach(transition -> text.append("  :: d_step { " + firing(transition) + " }\n"));
        return text.append(net.transitions().isEmpty() ? "  :: false\n" : "")
                .append("  od\n}\n")
                .toString();
    }

    private static String firing(Net.Transition transition) {
        String guard = transition.arcs().stream()
                .filter(arc -> arc.takes() > 0)
                .map(arc -> "p" + arc.place() + " >= " + arc.takes())
                .collect(Collectors.joining(" && "));
        StringJoiner steps = new StringJoiner("; ").add(guard.isEmpty() ? "true" : guard);
        for (Net.Arc arc : transition.arcs()) {
            if (arc.effect() != 0) {
                String place = "p" + arc.place();
                steps.add(place + " = " + place + (arc.effect() > 0 ? " + " : " - ") + Math.abs(arc.effect()));
            }
        }
        return steps.toString();
    }
}
