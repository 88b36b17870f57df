package justly.engine.internal.graph;

import java.util.Arrays;

/** The names of processes that a component of a quotient has shown to be one real process, as a forest. */
final class JoinedNames {
    private final MarkBits bits;
    private final int[] parents;
    private final int[] roots;
    private boolean joined = true;

    JoinedNames(MarkBits bits, int processes) {
        this.bits = bits;
        parents = new int[processes];
        roots = new int[processes];
        clear();
    }

    void clear() {
        if (joined) {
            Arrays.setAll(parents, name -> name);
            joined = false;
        }
    }

    void join(int one, int other) {
        parents[root(one)] = root(other);
        joined = true;
    }

    /** Whether each class of names has, among the marks that were found, those that are wanted. */
    boolean haveAll(long wanted, long found) {
        if (!joined) {
            return (wanted & ~found) == 0;
        }
        Arrays.setAll(roots, this::root);
        return (bits.renamed(wanted, roots) & ~bits.renamed(found, roots)) == 0;
    }

    private int root(int name) {
        int root = name;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
