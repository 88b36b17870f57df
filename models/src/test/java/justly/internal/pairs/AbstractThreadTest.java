package justly.internal.pairs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import justly.internal.automaton.Automaton;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.Node;
import justly.internal.automaton.Program;
import justly.internal.automaton.Section;
import justly.internal.automaton.Site;
import justly.internal.naive.Programs;
import org.junit.jupiter.api.Test;

/** Merging silent runs keeps the sequences of other steps. Here the choices are silent, and the writes are not. */
class AbstractThreadTest {
    private static final Program PROGRAM = Programs.parse("threads 2\nshared x: 0..99\nthread i { critical }");

    @Test
    void keepsTheWritesOfRandomAutomata() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int size = 4 + random.nextInt(6);
            List<Node> nodes = new ArrayList<>();
            for (int node = 0; node < size; node++) {
                nodes.add(
                        random.nextBoolean()
                                ? write(node, random.nextInt(size))
                                : choice(random.ints(2, 0, size).toArray()));
            }
            assertSameWrites(new Automaton(nodes), 4);
        }
    }

    /** Each write leads into a clique of choices at a node of its own, so the limit on work is met halfway. */
    @Test
    void keepsTheWritesWhereRunsAreTooManyToMerge() {
        int clique = 64;
        List<Node> nodes = new ArrayList<>();
        for (int node = 0; node < clique; node++) {
            nodes.add(choice(IntStream.concat(IntStream.range(0, clique), IntStream.of(clique + node))
                    .toArray()));
        }
        for (int node = 0; node < clique; node++) {
            nodes.add(write(node, node));
        }

        assertSameWrites(new Automaton(nodes), 2);
    }

    private static void assertSameWrites(Automaton concrete, int length) {
        Automaton merged =
                AbstractThread.of(concrete, new KeptRegisters(PROGRAM, new Writers(PROGRAM), List.of(0)), () -> {});

        assertEquals(writes(concrete, 0, length), writes(merged, 0, length), concrete::toString);
    }

    /** The sequences of at most so many writes that can follow from a node. */
    private static Set<List<Instruction>> writes(Automaton automaton, int start, int length) {
        Set<List<Instruction>> sequences = new HashSet<>(Set.of(List.of()));
        BitSet seen = new BitSet();
        List<Integer> pending = new ArrayList<>(List.of(start));
        while (length > 0 && !pending.isEmpty()) {
            int index = pending.remove(pending.size() - 1);
            if (seen.get(index)) {
                continue;
            }
            seen.set(index);
            Node node = automaton.node(index);
            if (node.instruction() instanceof Instruction.Choice) {
                pending.addAll(node.next());
                continue;
            }
            for (List<Instruction> rest : writes(automaton, node.next().getInt(0), length - 1)) {
                sequences.add(Stream.concat(Stream.of(node.instruction()), rest.stream())
                        .toList());
            }
        }
        return sequences;
    }

    private static Node write(int value, int next) {
        return new Node(new Instruction.Write(0, value), Section.ENTRY, Site.at(1), IntList.of(next));
    }

    private static Node choice(int... next) {
        List<Integer> options = IntStream.range(0, next.length).boxed().toList();
        return new Node(new Instruction.Choice(options, false), Section.ENTRY, Site.at(1), IntList.of(next));
    }
}
