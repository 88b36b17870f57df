package justly.engine.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToIntFunction;
import justly.engine.search.Lasso;
import justly.engine.space.Move;

/** Finds a real lasso that goes round the nearest fair component of a quotient. */
final class QuotientLasso {
    private final FairComponents fair;
    private final QuotientWalk path;
    private final int victim;
    private final int component;

    /** The graph that follows the victim, and also the process whose mark is being fetched. */
    private final TrackedGraph pairs;

    private final long[] state;

    /** @param path one that ends in a fair component, for the real process that it is about */
    QuotientLasso(FairComponents fair, TrackedGraph pairs, QuotientWalk path, int victim) {
        this.fair = fair;
        this.pairs = pairs;
        this.path = path;
        this.victim = victim;
        this.component = fair.rating(path.node(fair.graph, List.of(victim)));
        this.state = new long[pairs.graph.codec.width()];
    }

    /**
     * Fetches each real mark, and goes back to the first node. That may leave the processes in each other's places, so the
     * same edges are taken again until the real state is back too.
     */
    Lasso find() {
        int start = path.real.moves().size();
        int[] entry = path.real.realState();
        long home = path.node(fair.graph, List.of(victim));
        for (long left = fair.marksOfTrack[victim].all; left != 0; left &= left - 1) {
            int bit = Long.numberOfTrailingZeros(left);
            if (!hasCollected(bit, start, entry)) {
                fetch(bit);
            }
        }
        path.goTo(fair.graph, List.of(victim), node -> fair.rating(node) == component, node -> node == home);
        LongList turn =
                new LongArrayList(path.edges().subList(start, path.edges().size()));
        while (!Arrays.equals(path.real.realState(), entry)) {
            turn.forEach(path::take);
        }
        return new Lasso(
                path.real.moves().subList(0, start),
                path.real.moves().subList(start, path.real.moves().size()));
    }

    private boolean hasCollected(int bit, int start, int[] entry) {
        MarkTable marks = fair.marksOfTrack[victim];
        int[] real = entry;
        long collected = 0;
        for (Move move : path.real.moves().subList(start, path.real.moves().size())) {
            long[] packed = pairs.graph.codec.pack(real);
            collected |= marks.ofState(packed, 0)
                    | marks.ofMove(packed, 0, fair.moves.of(move)[0]);
            real = move.apply(real);
        }
        return (collected >>> bit & 1) != 0;
    }

    private void fetch(int bit) {
        boolean moves = fair.bits.digit(bit) < pairs.graph.processes;
        List<Integer> followed = List.of(victim, moves ? fair.bits.digit(bit) : victim);
        LongToIntFunction bitAt = node -> moves ? fair.bits.movedTo(bit, pairs.process(pairs.track(node), 1)) : bit;
        path.goTo(
                pairs,
                followed,
                this::isInside,
                node -> rests(node, bitAt.applyAsInt(node)) || carrier(node, bitAt.applyAsInt(node)) >= 0);
        long node = path.node(pairs, followed);
        if (!rests(node, bitAt.applyAsInt(node))) {
            path.take(carrier(node, bitAt.applyAsInt(node)));
        }
    }

    private boolean rests(long node, int bit) {
        return (marksAt(node).ofState(state, 0) >>> bit & 1) != 0;
    }

    /** The first edge from a node that stays in the component and carries a mark, or -1. */
    private long carrier(long node, int bit) {
        MarkTable marks = marksAt(node);
        for (long edge = pairs.firstEdge(node); edge < pairs.endEdge(node); edge++) {
            long next = pairs.next(node, edge);
            if (next != NodeGraph.NONE
                    && isInside(next)
                    && (marks.ofMove(state, 0, pairs.graph.move(edge)) >>> bit & 1) != 0) {
                return edge;
            }
        }
        return -1;
    }

    /** The marks as they are where the victim stands in a node, whose state it reads. */
    private MarkTable marksAt(long node) {
        pairs.graph.states.read(pairs.state(node), state);
        return fair.marksOfTrack[pairs.process(pairs.track(node), 0)];
    }

    private boolean isInside(long node) {
        return fair.rating(fair.graph.node(pairs.state(node), pairs.process(pairs.track(node), 0))) == component;
    }
}
