package justly.internal.supports;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntPredicate;
import justly.internal.automaton.PlacesBeside;

/**
 * Rule 7: for each node of a support, every other thread has a node that can occur beside it, since at any moment of the
 * tail all threads are within their supports. Its clauses are many and long, so only those that a model violates are added.
 */
record SupportCompany(ClauseBuffer formula, List<ThreadSupport> threads, PlacesBeside beside) {
    /** Adds the clauses about one thread beside another that the model violates. */
    void refine(int thread, int other, IntPredicate model, SupportAgenda agenda) {
        if (thread != other) {
            IntList nodes = used(thread, model);
            IntList otherNodes = used(other, model);
            agenda.forEach(nodes.size(), index -> needCompany(thread, nodes.getInt(index), other, otherNodes));
        }
    }

    private void needCompany(int thread, int node, int other, IntList otherNodes) {
        int place = threads.get(thread).graph().place(node);
        SupportGraph otherGraph = threads.get(other).graph();
        IntPredicate fits = candidate -> beside.occurs(thread, place, other, otherGraph.place(candidate));
        if (otherNodes.intStream().noneMatch(fits)) {
            formula.require(threads.get(thread).node(node), threads.get(other).nodes(fits));
        }
    }

    private IntList used(int thread, IntPredicate model) {
        IntList used = new IntArrayList();
        for (int node = 0; node < threads.get(thread).graph().size(); node++) {
            if (model.test(threads.get(thread).node(node))) {
                used.add(node);
            }
        }
        return used;
    }
}
