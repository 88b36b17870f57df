package justly.internal.automaton;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Hopcroft's partition refinement ("An n log n algorithm for minimizing states in a finite automaton", 1971). Here
 * states may differ in their number of successors. An edge's letter is its position among its state's successors.
 */
public final class PartitionRefinement {
    /** The states, with those of one block side by side and its marked ones first. */
    private final int[] states;

    private final int[] position;
    private final int[] blockOf;
    private final int[] start;
    private final int[] end;
    private final int[] marked;
    private final IntArrayList touched = new IntArrayList();
    private int blocks;

    private PartitionRefinement(int[] labels) {
        int size = labels.length;
        states = new int[size];
        position = new int[size];
        blockOf = byFirstOccurrence(labels);
        start = new int[size];
        end = new int[size];
        marked = new int[size];
        int[] count = new int[size];
        for (int block : blockOf) {
            count[block]++;
            blocks = Math.max(blocks, block + 1);
        }
        for (int block = 1; block < blocks; block++) {
            start[block] = start[block - 1] + count[block - 1];
            end[block] = start[block];
        }
        for (int state = 0; state < size; state++) {
            position[state] = end[blockOf[state]]++;
            states[position[state]] = state;
        }
    }

    /**
     * The coarsest partition in which two states of a class have equal labels and, position by position, successors in
     * the same class. It takes O(m log n) time for n states and m edges.
     *
     * @param labels any numbers; states with equal labels must have equally many successors
     * @param safePoint is called for each splitter, and may throw
     * @return each state's class, numbered by first occurrence, so that state 0 is in class 0
     */
    public static int[] coarsest(int[] labels, int[][] next, Runnable safePoint) {
        PartitionRefinement partition = new PartitionRefinement(labels);
        partition.refine(next, safePoint);
        return byFirstOccurrence(partition.blockOf);
    }

    private void refine(int[][] next, Runnable safePoint) {
        int[] firstIn = new int[next.length + 1];
        int letters = 0;
        for (int[] targets : next) {
            letters = Math.max(letters, targets.length);
            for (int target : targets) {
                firstIn[target]++;
            }
        }
        for (int state = 0; state < next.length; state++) {
            firstIn[state + 1] += firstIn[state];
        }
        int edges = firstIn[next.length];
        int[] source = new int[edges];
        int[] letter = new int[edges];
        for (int state = 0; state < next.length; state++) {
            for (int k = 0; k < next[state].length; k++) {
                int edge = --firstIn[next[state][k]];
                source[edge] = state;
                letter[edge] = k;
            }
        }

        // The edges into one splitter, as a linked list for each letter.
        int[] head = new int[letters];
        Arrays.fill(head, -1);
        int[] link = new int[edges];
        IntArrayList seen = new IntArrayList();
        // A split gives the new number to the smaller half, so the blocks past the splitter are the work list.
        for (int splitter = 0; splitter < blocks; splitter++) {
            safePoint.run();
            for (int at = start[splitter]; at < end[splitter]; at++) {
                for (int edge = firstIn[states[at]]; edge < firstIn[states[at] + 1]; edge++) {
                    if (head[letter[edge]] < 0) {
                        seen.add(letter[edge]);
                    }
                    link[edge] = head[letter[edge]];
                    head[letter[edge]] = edge;
                }
            }
            while (!seen.isEmpty()) {
                int k = seen.popInt();
                for (int edge = head[k]; edge >= 0; edge = link[edge]) {
                    mark(source[edge]);
                }
                head[k] = -1;
                while (!touched.isEmpty()) {
                    split(touched.popInt());
                }
            }
        }
    }

    /** A state has one edge for a letter, so it is never marked twice. */
    private void mark(int state) {
        int block = blockOf[state];
        if (marked[block] == 0) {
            touched.add(block);
        }
        int front = start[block] + marked[block]++;
        int other = states[front];
        states[position[state]] = other;
        position[other] = position[state];
        states[front] = state;
        position[state] = front;
    }

    private void split(int block) {
        int middle = start[block] + marked[block];
        marked[block] = 0;
        if (middle == end[block]) {
            return;
        }
        int smaller = blocks++;
        if (middle - start[block] <= end[block] - middle) {
            start[smaller] = start[block];
            end[smaller] = middle;
            start[block] = middle;
        } else {
            start[smaller] = middle;
            end[smaller] = end[block];
            end[block] = middle;
        }
        for (int at = start[smaller]; at < end[smaller]; at++) {
            blockOf[states[at]] = smaller;
        }
    }

    private static int[] byFirstOccurrence(int[] values) {
        Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
        int[] numbered = new int[values.length];
        for (int k = 0; k < values.length; k++) {
            numbers.putIfAbsent(values[k], numbers.size());
            numbered[k] = numbers.get(values[k]);
        }
        return numbered;
    }
}
