package justly.internal.pairs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.AutomatonForm;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Minimiser;
import justly.internal.automaton.Node;
import justly.internal.automaton.Section;
import justly.internal.automaton.Site;

/**
 * A thread as its group sees it. A run of silent steps becomes one choice among the nodes where it can end. That keeps
 * what the group can reach, since nobody can tell when a silent step is taken. Sections and lines are dropped.
 */
final class AbstractThread {
    /** Each of many nodes may start a long silent run. Past this many edges for each node, the runs stay as they are. */
    private static final int MOST_WORK_PER_NODE = 1_000;

    private static final Site NOWHERE = Site.at(0);

    private final Automaton concrete;
    private final KeptRegisters registers;
    private final boolean[] silent;

    /** For each node of the concrete automaton, the abstract node that stands for arriving there; -1 if not yet known. */
    private final int[] arrival;

    /** For each concrete node, the last node from which silent runs were followed to it, plus 1. */
    private final int[] visitedFrom;

    /** For each abstract node, the concrete ones that it chooses among. A single one it is itself. */
    private final List<IntList> members = new ArrayList<>();

    private final Map<IntList, Integer> numbers = new HashMap<>();
    private long workLeft;

    private AbstractThread(Automaton concrete, KeptRegisters registers) {
        this.concrete = concrete;
        this.registers = registers;
        silent = new boolean[concrete.size()];
        for (int node = 0; node < silent.length; node++) {
            silent[node] = registers.isSilent(concrete.node(node).instruction());
        }
        arrival = new int[silent.length];
        Arrays.fill(arrival, -1);
        visitedFrom = new int[silent.length];
        workLeft = (long) MOST_WORK_PER_NODE * silent.length;
    }

    static Automaton of(Automaton concrete, KeptRegisters registers, Runnable safePoint) {
        AbstractThread thread = new AbstractThread(concrete, registers);
        thread.arriveAt(0);
        List<Node> nodes = new ArrayList<>();
        while (nodes.size() < thread.members.size()) {
            safePoint.run();
            nodes.add(thread.node(nodes.size()));
        }
        return Minimiser.minimise(new Automaton(nodes), safePoint).automaton(AutomatonForm.MINIMAL);
    }

    private Node node(int number) {
        IntList options = members.get(number);
        IntArrayList next = new IntArrayList();
        if (options.size() != 1) {
            options.forEach(option -> next.add(number(IntList.of(option))));
            return choice(next.isEmpty() ? IntList.of(number) : next);
        }
        Node node = concrete.node(options.getInt(0));
        node.next().forEach(target -> next.add(arriveAt(target)));
        return silent[options.getInt(0)]
                ? choice(next)
                : new Node(registers.rename(node.instruction()), Section.ENTRY, NOWHERE, next);
    }

    private static Node choice(IntList next) {
        List<Integer> options = IntStream.range(0, next.size()).boxed().toList();
        return new Node(new Instruction.Choice(options, false), Section.ENTRY, NOWHERE, next);
    }

    private int arriveAt(int node) {
        if (arrival[node] < 0) {
            arrival[node] = number(workLeft > 0 ? endsOfSilentRuns(node) : IntList.of(node));
        }
        return arrival[node];
    }

    private IntList endsOfSilentRuns(int start) {
        IntArrayList ends = new IntArrayList();
        IntArrayList pending = IntArrayList.of(start);
        visitedFrom[start] = start + 1;
        while (!pending.isEmpty()) {
            int node = pending.popInt();
            if (!silent[node]) {
                ends.add(node);
                continue;
            }
            IntList next = concrete.node(node).next();
            workLeft -= next.size();
            for (int edge = 0; edge < next.size(); edge++) {
                int target = next.getInt(edge);
                if (visitedFrom[target] != start + 1) {
                    visitedFrom[target] = start + 1;
                    pending.add(target);
                }
            }
        }
        ends.sort(null);
        return ends;
    }

    private int number(IntList options) {
        return numbers.computeIfAbsent(options, unused -> {
            members.add(options);
            return members.size() - 1;
        });
    }
}
