package justly.bench.net;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import justly.engine.Engine;
import justly.engine.Task;
import justly.engine.query.Condition;
import justly.engine.query.Execution;
import justly.engine.query.SpaceSearch;
import justly.engine.search.SpaceSize;

/** Counts the reachable markings of a net and their firings. Each encoding that proves too narrow teaches the next. */
final class NetExplorer {
    /** @param groups their bounds hold in every reachable marking */
    record Explored(SpaceSize size, List<PlaceGroup> groups) {}

    private NetExplorer() {}

    /** @throws NetException if the net is found to be unbounded, or to pass the limit on tokens */
    static Explored explore(Engine engine, Net net) {
        MarkingSample sample = new MarkingSample(net);
        while (true) {
            List<PlaceGroup> groups = PlaceGrouping.of(net, sample);
            NetEncoding encoding = new NetEncoding(net, groups);
            Optional<SpaceSize> size = engine.call(() -> attempt(engine, encoding, sample));
            if (size.isPresent()) {
                return new Explored(size.get(), groups);
            }
        }
    }

    /** Empty if there is an escape. The run that takes it is then added to the sample. */
    private static Optional<SpaceSize> attempt(Engine engine, NetEncoding encoding, MarkingSample sample) {
        try (Task task = engine.start(() -> "0".repeat(64), null);
                SpaceSearch search = task.open(encoding.space(), "net", false)) {
            Condition escape = Condition.of(encoding.escapes());
            if (encoding.escapes().isEmpty() || !search.reaches("escape", escape)) {
                return Optional.of(search.size());
            }
            Execution path = search.pathTo("escape", escape);
            int[] run = new int[path.length() + 1];
            for (int step = 0; step < path.length(); step++) {
                run[step] = encoding.transitionOf(path.label(step));
            }
            run[path.length()] = encoding.escapeFrom(Arrays.stream(path.state(path.length()))
                    .mapToInt(Math::toIntExact)
                    .toArray());
            sample.walkAfter(run);
            return Optional.empty();
        }
    }
}
