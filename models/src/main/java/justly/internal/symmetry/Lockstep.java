package justly.internal.symmetry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import justly.internal.automaton.Alternative;
import justly.internal.automaton.Instruction;
import justly.internal.automaton.StepEffect;
import justly.internal.automaton.StepEffect.Trait;
import justly.internal.composition.ThreadPosition;
import justly.internal.composition.UniformThreads;
import org.jspecify.annotations.Nullable;

/**
 * Walks the digits of two threads side by side, to see whether the second does what the first does once registers and
 * values are renamed. Their places must agree in all that a property or a concurrency relation looks at.
 */
final class Lockstep {
    private static final int UNMATCHED = -1;

    private final UniformThreads threads;
    private final Renaming renaming;
    private final int thread;
    private final int image;
    private final int[] images;
    private final boolean[] taken;
    private final IntArrayList pending = new IntArrayList();

    private Lockstep(UniformThreads threads, Renaming renaming, int thread, int image) {
        this.threads = threads;
        this.renaming = renaming;
        this.thread = thread;
        this.image = image;
        images = new int[threads.places(thread).size()];
        taken = new boolean[images.length];
        Arrays.fill(images, UNMATCHED);
    }

    /**
     * For each value of a thread's digit, the value of the other's that corresponds to it; null if there is no such map.
     * The two need not start at corresponding values.
     *
     * @throws Renaming.Undecided if that depends on a role that has not been chosen
     */
    static int @Nullable [] match(
            UniformThreads threads, Renaming renaming, int thread, int image, Runnable safePoint) {
        safePoint.run();
        List<ThreadPosition> places = threads.places(image);
        if (threads.places(thread).size() != places.size()) {
            return null;
        }
        ThreadPosition start = threads.places(thread).get(0);
        for (int root = 0; root < places.size(); root++) {
            if (places.get(root).section() == start.section()
                    && places.get(root).buffer().isEmpty()) {
                Lockstep lockstep = new Lockstep(threads, renaming, thread, image);
                if (lockstep.walk(root, safePoint)) {
                    return lockstep.images;
                }
            }
        }
        return null;
    }

    /** Every value can be reached from the first, so a walk that ends has matched them all. */
    private boolean walk(int root, Runnable safePoint) {
        pair(0, root);
        for (int head = 0; head < pending.size(); head++) {
            safePoint.run();
            int value = pending.getInt(head);
            ThreadPosition place = threads.places(thread).get(value);
            ThreadPosition other = threads.places(image).get(images[value]);
            if (!correspond(place, other) || !pairSuccessors(value, place.instruction(), other.instruction())) {
                return false;
            }
            if (!place.buffer().isEmpty()
                    && !pair(threads.flushed(thread, value), threads.flushed(image, images[value]))) {
                return false;
            }
        }
        return true;
    }

    private boolean correspond(ThreadPosition place, ThreadPosition other) {
        Instruction instruction = place.instruction();
        if (instruction.getClass() != other.instruction().getClass()) {
            return false;
        }
        boolean byEdges = StepEffect.of(instruction).has(Trait.BY_EDGES);
        // All faults share a place, whose section is that of any one of them.
        return (place.section() == other.section() || instruction instanceof Instruction.Stop)
                && place.started() == other.started()
                && place.spins() == other.spins()
                && renaming.cells(place.buffer()).equals(other.buffer())
                && (byEdges || renaming.instruction(instruction).equals(other.instruction()))
                && !(instruction instanceof Instruction.Update update && !renaming.commutesWith(update));
    }

    private boolean pairSuccessors(int value, Instruction instruction, Instruction other) {
        int[] next = threads.next(thread, value);
        int[] otherNext = threads.next(image, images[value]);
        if (next.length != otherNext.length) {
            return false;
        }
        // Only its edges say which registers a block uses, so even a single one must be compared.
        boolean single =
                next.length <= 1 && StepEffect.of(instruction).alternatives().isEmpty();
        IntUnaryOperator edges = single ? edge -> edge : edges(instruction, other);
        for (int edge = 0; edge < next.length; edge++) {
            int otherEdge = edges.applyAsInt(edge);
            if (otherEdge < 0 || !pair(next[edge], otherNext[otherEdge])) {
                return false;
            }
        }
        return true;
    }

    /** For each edge of an instruction, the corresponding one of the other; negative if it has none. */
    private IntUnaryOperator edges(Instruction instruction, Instruction other) {
        StepEffect effect = StepEffect.of(instruction);
        if (effect.has(Trait.FINDS)) {
            return edge -> renaming.offset(effect.register(), edge);
        }
        if (instruction instanceof Instruction.Choice choice && !choice.ofBranches()) {
            return edge -> ((Instruction.Choice) other)
                    .options()
                    .indexOf(renaming.option(choice.options().get(edge)));
        }
        if (!effect.alternatives().isEmpty()) {
            Map<List<Object>, Integer> theirs = new HashMap<>();
            List<Alternative> others = StepEffect.of(other).alternatives();
            for (int edge = 0; edge < others.size(); edge++) {
                theirs.put(
                        List.of(
                                Set.copyOf(others.get(edge).found()),
                                Set.copyOf(others.get(edge).left()),
                                others.get(edge).chosen()),
                        edge);
            }
            return edge -> {
                Alternative own = effect.alternatives().get(edge);
                return theirs.getOrDefault(
                        List.of(
                                Set.copyOf(renaming.cells(own.found())),
                                Set.copyOf(renaming.cells(own.left())),
                                own.chosen().stream().map(renaming::option).toList()),
                        -1);
            };
        }
        return edge -> edge;
    }

    private boolean pair(int value, int other) {
        if (images[value] == UNMATCHED && !taken[other]) {
            images[value] = other;
            taken[other] = true;
            pending.add(value);
        }
        return images[value] == other;
    }
}
