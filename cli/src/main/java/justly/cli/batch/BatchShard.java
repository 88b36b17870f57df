package justly.cli.batch;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import justly.api.InputException;

/**
 * One of several shares of a batch's checks.
 *
 * @param number from 1
 */
public record BatchShard(int number, int count) {
    public static final BatchShard WHOLE = new BatchShard(1, 1);

    /** Reads {@code 2/8}. */
    public static BatchShard parse(String typed) {
        Matcher share = Pattern.compile("(\\d{1,9})\\s*/\\s*(\\d{1,9})").matcher(typed.strip());
        if (!share.matches()) {
            throw new InputException("'" + typed + "' is not K/N, such as 2/8 for the second of eight shards.");
        }
        BatchShard shard = new BatchShard(Integer.parseInt(share.group(1)), Integer.parseInt(share.group(2)));
        if (shard.number < 1 || shard.number > shard.count) {
            throw new InputException("there is no shard " + shard + ". K counts from 1 to N, so an array of jobs needs"
                    + " the indices 1-" + Math.max(1, shard.count) + ".");
        }
        return shard;
    }

    /**
     * For each check, whether it is this shard's. They are dealt like cards, those with the most threads and models first. Each
     * round starts one shard further, so that no shard gets all the largest values of a constant.
     */
    public IntPredicate owns(List<BatchCheck> checks) {
        List<Integer> costliestFirst = IntStream.range(0, checks.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(index ->
                                checks.get(index).question().algorithm().threads())
                        .thenComparingInt(
                                index -> checks.get(index).question().models().size())
                        .reversed())
                .toList();
        BitSet own = new BitSet();
        for (int card = 0; card < checks.size(); card++) {
            own.set(costliestFirst.get(card), (card + card / count) % count == number - 1);
        }
        return own::get;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
