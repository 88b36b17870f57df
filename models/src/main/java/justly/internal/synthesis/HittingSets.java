package justly.internal.synthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The minimal sets that share a member with each of some sets, kept up to date by Berge's algorithm for minimal
 * transversals. Here the sets to hit come one at a time, as a search finds them.
 */
final class HittingSets {
    private static final Comparator<BitSet> SMALLEST_FIRST = Comparator.comparingInt(BitSet::cardinality)
            .thenComparing(set -> set.stream().toArray(), Arrays::compare);

    private List<BitSet> minimal = List.of(new BitSet());

    /** The smallest first, and those of one size in dictionary order. */
    List<BitSet> minimal() {
        return minimal;
    }

    /** Adds a set that must be hit. */
    void hit(BitSet target) {
        Set<BitSet> grown = new TreeSet<>(SMALLEST_FIRST);
        for (BitSet set : minimal) {
            if (set.intersects(target)) {
                grown.add(set);
            } else {
                target.stream().forEach(member -> {
                    BitSet larger = (BitSet) set.clone();
                    larger.set(member);
                    grown.add(larger);
                });
            }
        }
        List<BitSet> kept = new ArrayList<>();
        for (BitSet set : grown) {
            if (kept.stream().noneMatch(smaller -> smaller.stream().allMatch(set::get))) {
                kept.add(set);
            }
        }
        minimal = List.copyOf(kept);
    }
}
