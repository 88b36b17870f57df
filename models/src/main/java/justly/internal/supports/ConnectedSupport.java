package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * Rule 1: a thread's support is one node at which it stays, or is strongly connected, since the thread goes from each of
 * its edges to every other in the tail. Connection is stated by cuts: a few beforehand, and more when a model needs them.
 */
record ConnectedSupport(ClauseBuffer formula, ThreadSupport thread) {
    void notEmpty() {
        formula.add(formula.needing(thread.nodes(node -> true)));
    }

    void everyNodeIsPassed() {
        SupportGraph graph = thread.graph();
        for (int node = 0; node < graph.size(); node++) {
            IntList ways = IntArrayList.of(thread.stays(node));
            for (int edge : graph.arriving(node)) {
                formula.add(-thread.edge(edge), thread.node(node));
                ways.add(thread.edge(edge));
            }
            formula.require(thread.node(node), ways);
        }
        formula.add(-formula.any(thread.stays()), -formula.any(thread.edges(edge -> true)));
    }

    /** Cuts around the loops in which a thread waits without writing. */
    void cutAroundWaiting() {
        cut(edge -> thread.graph().edge(edge).writes().isEmpty(), 1);
    }

    /** Adds clauses that the model violates, if its support falls apart. */
    void refine(IntPredicate model) {
        if (thread.stays().intStream().filter(model).count() > 1) {
            formula.atMostOneUnless(ClauseBuffer.FALSE, thread.stays());
        }
        cut(edge -> model.test(thread.edge(edge)), 2);
    }

    /** Makes a part of each component with a loop, if there are enough of them, and part 0 of all other nodes. */
    private void cut(IntPredicate allowed, int fewestLoops) {
        SupportGraph graph = thread.graph();
        EdgeComponents components = new EdgeComponents(graph, allowed);
        int[] part = new int[components.count()];
        int loops = 0;
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int component = components.of(graph.edge(edge).from());
            if (part[component] == 0
                    && allowed.test(edge)
                    && component == components.of(graph.edge(edge).to())) {
                part[component] = ++loops;
            }
        }
        if (loops >= fewestLoops) {
            crossBothWays(loops + 1, node -> part[components.of(node)]);
        }
    }

    /** A support with nodes in several parts enters and leaves each of them. */
    private void crossBothWays(int parts, IntUnaryOperator partOf) {
        SupportGraph graph = thread.graph();
        List<IntList> inside = lists(parts);
        List<IntList> entering = lists(parts);
        List<IntList> leaving = lists(parts);
        for (int node = 0; node < graph.size(); node++) {
            inside.get(partOf.applyAsInt(node)).add(thread.node(node));
        }
        int several = formula.newVariable();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int from = partOf.applyAsInt(graph.edge(edge).from());
            int to = partOf.applyAsInt(graph.edge(edge).to());
            if (from != to) {
                leaving.get(from).add(thread.edge(edge));
                entering.get(to).add(thread.edge(edge));
            }
        }
        IntList used = new IntArrayList();
        for (int part = 0; part < parts; part++) {
            used.add(formula.any(inside.get(part)));
            for (IntList crossing : List.of(entering.get(part), leaving.get(part))) {
                formula.add(-used.getInt(part), -several, formula.needing(crossing));
            }
        }
        formula.atMostOneUnless(several, used);
    }

    private static List<IntList> lists(int count) {
        List<IntList> lists = new ArrayList<>();
        while (lists.size() < count) {
            lists.add(new IntArrayList());
        }
        return lists;
    }
}
