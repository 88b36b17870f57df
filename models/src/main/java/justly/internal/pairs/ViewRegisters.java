package justly.internal.pairs;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import justly.api.Register;
import justly.internal.automaton.RegisterValue;
import justly.internal.pairs.ViewProgram.Footprint;

/**
 * The registers whose values the view of a pair keeps, packed into one word. Any other gives any value, so every choice
 * is sound. These are the ones through which one of the two can signal to the other, and those that nobody else changes.
 */
final class ViewRegisters {
    /** What a step tests and sets of the word. */
    record Effect(long tested, long found, long set, long left) implements Comparable<Effect> {
        boolean isEnabled(long word) {
            return (word & tested) == found;
        }

        long apply(long word) {
            return (word & ~set) | left;
        }

        void describe(LongConsumer out) {
            out.accept(tested);
            out.accept(found);
            out.accept(set);
            out.accept(left);
        }

        @Override
        public int compareTo(Effect other) {
            if (tested != other.tested) {
                return Long.compare(tested, other.tested);
            }
            if (found != other.found) {
                return Long.compare(found, other.found);
            }
            return set != other.set ? Long.compare(set, other.set) : Long.compare(left, other.left);
        }
    }

    private record Field(int shift, long mask, int low) {
        long bitsOf(int value) {
            return ((long) value - low) << shift;
        }
    }

    private final Map<Integer, Field> fields = new LinkedHashMap<>();
    private long initial;

    ViewRegisters(ViewProgram program, int first, int second) {
        Footprint one = program.footprint(first);
        Footprint other = program.footprint(second);
        IntSet read = new IntLinkedOpenHashSet(one.read());
        read.addAll(other.read());
        int used = 0;
        for (int index : read.toIntArray()) {
            Register register = program.register(index);
            int width = Integer.SIZE - Integer.numberOfLeadingZeros(register.size() - 1);
            boolean tells = signals(one, other, index)
                    || signals(other, one, index)
                    || program.changesOf(index).stream()
                            .allMatch(change -> change.process() == first || change.process() == second);
            if (tells && used + width < Long.SIZE) {
                Field field = new Field(used, ((1L << width) - 1) << used, register.low());
                fields.put(index, field);
                initial |= field.bitsOf(register.initial());
                used += width;
            }
        }
    }

    /** A plain write of a value that the reader could have written itself seldom tells it anything. */
    private static boolean signals(Footprint writer, Footprint reader, int register) {
        return reader.read().contains(register)
                && (writer.updated().contains(register)
                        || !reader.valuesOf(register).containsAll(writer.valuesOf(register)));
    }

    Set<Integer> kept() {
        return fields.keySet();
    }

    long initial() {
        return initial;
    }

    Effect effectOf(ViewPlace.Edge edge) {
        return new Effect(mask(edge.found()), bits(edge.found()), mask(edge.left()), bits(edge.left()));
    }

    private long mask(List<RegisterValue> cells) {
        long mask = 0;
        for (RegisterValue cell : cells) {
            Field field = fields.get(cell.register());
            mask |= field == null ? 0 : field.mask();
        }
        return mask;
    }

    private long bits(List<RegisterValue> cells) {
        long bits = 0;
        for (RegisterValue cell : cells) {
            Field field = fields.get(cell.register());
            bits |= field == null ? 0 : field.bitsOf(cell.value());
        }
        return bits;
    }
}
