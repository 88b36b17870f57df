package justly.internal.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import justly.api.RegisterKind;
import justly.api.Semantics;
import justly.internal.automaton.Program;
import justly.internal.memory.Memory;
import justly.internal.registers.RegisterMemory;

/** Reads an Aldebaran file as it is written, and minimises it modulo strong bisimilarity. */
final class AutReader extends Writer {
    record Size(int states, int transitions) {}

    private final StringBuilder line = new StringBuilder();
    private final Map<String, Integer> labelNumbers = new HashMap<>();
    private int[] first;
    private int[] labels;
    private int[] targets;
    private int count;
    private int lastSource;

    static AutReader of(Program program, RegisterKind kind, Semantics semantics) {
        return of(program, new RegisterMemory(kind), semantics);
    }

    static AutReader of(Program program, Memory memory, Semantics semantics) {
        AutReader reader = new AutReader();
        Exports.write(program, memory, semantics, ExportFormat.AUT, reader);
        reader.close();
        return reader;
    }

    @Override
    public void write(char[] text, int from, int length) {
        for (int index = from; index < from + length; index++) {
            if (text[index] == '\n') {
                parse(line.toString());
                line.setLength(0);
            } else {
                line.append(text[index]);
            }
        }
    }

    private void parse(String text) {
        if (first == null) {
            assertTrue(text.matches("des \\(0, \\d+, \\d+\\)"), text);
            String[] counts = text.split("[ ,()]+", -1);
            labels = new int[Integer.parseInt(counts[2])];
            targets = new int[labels.length];
            first = new int[Integer.parseInt(counts[3]) + 1];
            return;
        }
        int open = text.indexOf(", \"");
        int close = text.lastIndexOf("\", ");
        int source = Integer.parseInt(text, 1, open, 10);
        assertTrue(source >= lastSource, "transitions come in the order of their sources");
        lastSource = source;
        first[source + 1]++;
        labels[count] = labelNumbers.computeIfAbsent(text.substring(open + 3, close), unseen -> labelNumbers.size());
        targets[count++] =
                Objects.checkIndex(Integer.parseInt(text, close + 3, text.length() - 1, 10), first.length - 1);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        assertEquals(labels.length, count, "the header counts the transitions");
        Arrays.parallelPrefix(first, Integer::sum);
    }

    Size size() {
        return new Size(first.length - 1, count);
    }

    Set<String> labels() {
        return labelNumbers.keySet();
    }

    /**
     * Splits blocks by their sets of labels and target blocks until nothing changes. Sets are told apart by a 64-bit hash,
     * which is good enough here: a collision would make the test fail, not pass.
     */
    Size minimised() {
        int states = first.length - 1;
        int[] blocks = new int[states];
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        for (int before = 1; ; before = numbers.size()) {
            numbers.clear();
            int[] refined = new int[states];
            int transitions = 0;
            for (int state = 0; state < states; state++) {
                long[] signature = new long[first[state + 1] - first[state]];
                for (int index = 0; index < signature.length; index++) {
                    signature[index] =
                            (long) labels[first[state] + index] << 32 | blocks[targets[first[state] + index]];
                }
                Arrays.sort(signature);
                long hash = blocks[state];
                int distinct = 0;
                for (int index = 0; index < signature.length; index++) {
                    if (index == 0 || signature[index] != signature[index - 1]) {
                        hash = HashCommon.murmurHash3(HashCommon.murmurHash3(hash + 1) + signature[index]);
                        distinct++;
                    }
                }
                refined[state] = numbers.getOrDefault(hash, numbers.size());
                if (refined[state] == numbers.size()) {
                    numbers.put(hash, refined[state]);
                    transitions += distinct;
                }
            }
            if (numbers.size() == before) {
                return new Size(before, transitions);
            }
            blocks = refined;
        }
    }
}
