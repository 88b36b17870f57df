package justly.engine.internal.structured;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import justly.engine.search.CycleQuery;
import justly.engine.search.Mark;
import justly.engine.search.SymmetricSearch;
import justly.engine.space.DigitPermutation;
import justly.engine.space.Symmetry;

/**
 * Tells whether a quotient can follow the marks of a family.
 *
 * @param queries one for each process
 */
record QuotientMarks(Symmetry symmetry, List<CycleQuery> queries) {
    boolean canBeFollowed() {
        List<List<BitSet>> leads =
                IntStream.range(0, queries.size()).mapToObj(this::leads).toList();
        return count() <= SymmetricSearch.MOST_MARKS
                && symmetry.swaps().stream().allMatch(swap -> areKeptBy(swap.action(), leads));
    }

    /** The k-th marks of a digit are the same mark in every query. */
    private long count() {
        return queries.stream()
                .flatMap(query -> query.marks().stream())
                .mapToInt(Mark::digit)
                .distinct()
                .map(digit -> queries.stream()
                        .mapToInt(query -> marksOf(query, digit).size())
                        .max()
                        .orElseThrow())
                .sum();
    }

    /**
     * Only processes are followed, so any other digit with a mark must stay. The rest is not a proof of symmetry, for which
     * the caller answers. It catches marks on labels that stand for several processes, which the symmetry would exchange
     * while the quotient takes them all for the member's own.
     */
    private boolean areKeptBy(DigitPermutation action, List<List<BitSet>> leads) {
        for (int process = 0; process < queries.size(); process++) {
            CycleQuery query = queries.get(process);
            if (query.marks().stream()
                    .anyMatch(mark -> mark.digit() >= queries.size() && action.place(mark.digit()) != mark.digit())) {
                return false;
            }
            List<BitSet> moved = leads.get(process).stream()
                    .map(digits -> digits.stream().map(action::place).collect(BitSet::new, BitSet::set, BitSet::or))
                    .toList();
            if (!moved.equals(leads.get(action.place(process)))) {
                return false;
            }
        }
        return true;
    }

    /** For each mark of a process, the digits that lead its excuses. */
    private List<BitSet> leads(int process) {
        return marksOf(queries.get(process), process).stream()
                .map(mark -> mark.excuses().stream()
                        .mapToInt(excuse -> excuse.move().lead().digit())
                        .collect(BitSet::new, BitSet::set, BitSet::or))
                .toList();
    }

    private static List<Mark> marksOf(CycleQuery query, int digit) {
        return query.marks().stream().filter(mark -> mark.digit() == digit).toList();
    }
}
