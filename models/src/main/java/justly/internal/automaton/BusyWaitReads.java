package justly.internal.automaton;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSets;
import justly.internal.automaton.StepEffect.Trait;

/**
 * Finds the reads that lie on a cycle of reads and choices, by Gabow's path-based search for strongly connected
 * components (Information Processing Letters, 2000).
 */
final class BusyWaitReads {
    private static final int FINISHED = -1;

    private final Automaton automaton;
    private final IntSet spinning = new IntOpenHashSet();

    /** For a node of an unfinished component, its height on that stack, from 1. It is 0 for a node not yet seen. */
    private final int[] height;

    private final int[] tried;
    private final IntArrayList path = new IntArrayList();
    private final IntArrayList unfinished = new IntArrayList();
    private final IntArrayList roots = new IntArrayList();

    private BusyWaitReads(Automaton automaton) {
        this.automaton = automaton;
        this.height = new int[automaton.size()];
        this.tried = new int[automaton.size()];
    }

    static IntSet reads(Automaton automaton) {
        BusyWaitReads search = new BusyWaitReads(automaton);
        for (int node = 0; node < automaton.size(); node++) {
            search.visit(node);
            while (!search.path.isEmpty()) {
                search.advance();
            }
        }
        search.spinning.removeIf(
                node -> !StepEffect.of(automaton.node(node).instruction()).has(Trait.FINDS));
        return IntSets.unmodifiable(search.spinning);
    }

    private void visit(int node) {
        if (height[node] == 0
                && StepEffect.of(automaton.node(node).instruction()).has(Trait.SPINS)) {
            path.add(node);
            unfinished.add(node);
            height[node] = unfinished.size();
            roots.add(height[node]);
        } else if (height[node] > 0) {
            // This edge closes a cycle, so its component spins even if it is a single node.
            spinning.add(node);
            while (roots.topInt() > height[node]) {
                roots.popInt();
            }
        }
    }

    private void advance() {
        int node = path.topInt();
        IntList next = automaton.node(node).next();
        if (tried[node] < next.size()) {
            visit(next.getInt(tried[node]++));
            return;
        }
        path.popInt();
        if (roots.topInt() == height[node]) {
            int root = roots.popInt();
            boolean several = unfinished.size() > root;
            while (unfinished.size() >= root) {
                int member = unfinished.popInt();
                height[member] = FINISHED;
                if (several) {
                    spinning.add(member);
                }
            }
        }
    }
}
