package justly.internal.naive;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import justly.api.Fences.Position;
import justly.api.MemoryModel;
import justly.api.Property;
import justly.internal.automaton.Outline.Extent;
import justly.internal.automaton.Program;
import justly.internal.tso.TsoMemory;

/** Fences by trying every set of writes, each on a source of its own. It does not assume that more fences never hurt. */
final class NaiveFences {
    private record Edit(int start, int end, String text) {}

    private final Program program;
    private final int buffer;
    private final List<Property> kept;

    /** @param kept the properties that the fences must bring about, besides that no fault is reachable */
    NaiveFences(Program program, int buffer, List<Property> kept) {
        this.program = program;
        this.buffer = buffer;
        this.kept = kept;
    }

    Set<List<Position>> minimalSets() {
        List<Position> writes = positions(program.outline().writes());
        List<List<Position>> enough = IntStream.range(0, 1 << writes.size())
                .mapToObj(bits -> IntStream.range(0, writes.size())
                        .filter(index -> (bits >> index & 1) == 1)
                        .mapToObj(writes::get)
                        .toList())
                .filter(set -> keepsAll(checker(set, List.of())))
                .toList();
        return enough.stream()
                .filter(set -> enough.stream().noneMatch(other -> other.size() < set.size() && set.containsAll(other)))
                .collect(Collectors.toSet());
    }

    /** The fences of the source that can each go, once those of a set are in. */
    List<Position> spare(List<Position> set) {
        return positions(program.outline().fences()).stream()
                .filter(fence -> keepsAll(checker(set, List.of(fence))))
                .toList();
    }

    /** The checker of the source with fences after some writes, and without some of its own. */
    NaiveChecker checker(List<Position> added, List<Position> removed) {
        List<Edit> edits = new ArrayList<>();
        for (Extent write : program.outline().writes()) {
            if (added.contains(position(write))) {
                edits.add(new Edit(write.end(), write.end(), " fence;"));
            }
        }
        for (Extent fence : program.outline().fences()) {
            if (removed.contains(position(fence))) {
                edits.add(new Edit(fence.start(), fence.end(), "assert true"));
            }
        }
        edits.sort(Comparator.comparing(Edit::start).reversed());
        StringBuilder text = new StringBuilder(program.source().text());
        edits.forEach(edit -> text.replace(edit.start(), edit.end(), edit.text()));
        return new NaiveChecker(
                NaiveGraph.of(Programs.parse(text.toString().replace(";;", ";")), new TsoMemory(buffer)));
    }

    private boolean keepsAll(NaiveChecker checker) {
        return !checker.hasFault() && kept.stream().allMatch(property -> checker.holds(property, MemoryModel.TSO));
    }

    private static List<Position> positions(List<Extent> statements) {
        return statements.stream().map(NaiveFences::position).toList();
    }

    private static Position position(Extent statement) {
        return new Position(statement.line(), statement.column());
    }
}
