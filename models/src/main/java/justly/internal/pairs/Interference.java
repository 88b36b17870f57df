package justly.internal.pairs;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import justly.internal.pairs.ViewRegisters.Effect;

/**
 * What the other threads and servers can do to the registers that a pair keeps. One of them can take a step only if its
 * place has been seen beside both places of the pair, and only if the kept registers hold what the step finds.
 */
final class Interference {
    /** The most words in the tables of one view. */
    private static final int MOST_WORDS = 1 << 18;

    private final Effect[] effects;

    /** For each effect and each place of the first, a row of bits: the places of the second at which it can happen. */
    private final long[][] tables;

    private final int rowWords;

    private Interference(Map<Effect, long[]> tables, int rowWords) {
        this.effects = tables.keySet().toArray(new Effect[0]);
        this.tables = tables.values().toArray(new long[0][]);
        this.rowWords = rowWords;
    }

    /** Going by the places seen so far; empty if it would take too much room. */
    static Optional<Interference> on(
            ViewProgram program, int first, int second, ViewRegisters registers, SeenPlaces seen, Runnable safePoint) {
        int rowWords = program.places(second).size() / Long.SIZE + 1;
        int tableWords = program.places(first).size() * rowWords;
        Map<Effect, long[]> tables = new TreeMap<>();
        for (int register : registers.kept()) {
            safePoint.run();
            for (ViewProgram.Change change : program.changesOf(register)) {
                if (change.process() == first || change.process() == second) {
                    continue;
                }
                BitSet rows = seen.beside(change.process(), change.place(), first);
                long[] columns =
                        seen.beside(change.process(), change.place(), second).toLongArray();
                if (rows.isEmpty() || columns.length == 0) {
                    continue;
                }
                long[] table =
                        tables.computeIfAbsent(registers.effectOf(change.edge()), unused -> new long[tableWords]);
                if ((long) tables.size() * tableWords > MOST_WORDS) {
                    return Optional.empty();
                }
                for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
                    for (int word = 0; word < columns.length; word++) {
                        table[row * rowWords + word] |= columns[word];
                    }
                }
            }
        }
        return Optional.of(new Interference(tables, rowWords));
    }

    int count() {
        return effects.length;
    }

    /** The kept registers after the effect with an index; as they were if it cannot happen. */
    long after(int index, int firstPlace, int secondPlace, long values) {
        long columns = tables[index][firstPlace * rowWords + secondPlace / Long.SIZE];
        boolean seen = (columns >>> (secondPlace % Long.SIZE) & 1) != 0;
        return seen && effects[index].isEnabled(values) ? effects[index].apply(values) : values;
    }

    /** Gives all that it consists of. */
    void describe(LongConsumer out) {
        out.accept(effects.length);
        for (int index = 0; index < effects.length; index++) {
            effects[index].describe(out);
            for (long word : tables[index]) {
                out.accept(word);
            }
        }
    }
}
