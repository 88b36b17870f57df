package justly.internal.pairs;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import justly.engine.space.TransitionSystem;
import justly.internal.automaton.Fingerprint;
import justly.internal.pairs.ViewPlace.Role;
import justly.internal.pairs.ViewRegisters.Effect;

/**
 * The whole as two threads or servers see it. A state is two words: their places, and the values of the kept registers.
 * It holds no ids, so pairs that are alike have views with the same name.
 */
final class PairView implements TransitionSystem {
    private record Transition(Effect effect, int target) {}

    /** One of the two, by place. */
    private static final class Member {
        final Role[] roles;
        final Transition[][] transitions;

        Member(List<ViewPlace> places, ViewRegisters registers) {
            roles = new Role[places.size()];
            transitions = new Transition[places.size()][];
            for (int place = 0; place < roles.length; place++) {
                Set<Transition> distinct = new TreeSet<>(IN_ORDER);
                for (ViewPlace.Edge edge : places.get(place).edges()) {
                    distinct.add(new Transition(registers.effectOf(edge), edge.target()));
                }
                roles[place] = places.get(place).role();
                transitions[place] = distinct.toArray(new Transition[0]);
            }
        }
    }

    private static final Comparator<Transition> IN_ORDER =
            Comparator.comparingInt(Transition::target).thenComparing(Transition::effect);

    private final Member first;
    private final Member second;
    private final long initial;
    private final Interference others;
    private final PairGoal goal;
    private final byte[] digest;

    PairView(
            List<ViewPlace> first,
            List<ViewPlace> second,
            ViewRegisters registers,
            Interference others,
            PairGoal goal) {
        this.first = new Member(first, registers);
        this.second = new Member(second, registers);
        this.initial = registers.initial();
        this.others = others;
        this.goal = goal;
        this.digest = hash(description());
    }

    /** It stands for this very space, in whichever run. */
    String name() {
        return "view " + HexFormat.of().formatHex(digest);
    }

    /** How many pairs of places there are. */
    int placePairs() {
        return first.roles.length * second.roles.length;
    }

    /** The place of the first times the number of places of the second, plus the place of the second. */
    int placesOf(long[] state) {
        return (int) (state[0] >>> Integer.SIZE) * second.roles.length + (int) state[0];
    }

    /** Whether a state is one that the proof must rule out. The capacity is 1. */
    boolean isBad(long[] state) {
        Role one = first.roles[(int) (state[0] >>> Integer.SIZE)];
        Role other = second.roles[(int) state[0]];
        if (one == Role.FAULT || other == Role.FAULT) {
            return true;
        }
        return goal == PairGoal.EXCLUSION
                && one != Role.ORDINARY
                && other != Role.ORDINARY
                && (one == Role.CRITICAL || other == Role.CRITICAL);
    }

    @Override
    public List<long[]> initial() {
        return List.of(new long[] {0, initial});
    }

    @Override
    public byte[] digest() {
        return digest.clone();
    }

    @Override
    public Expander expander() {
        return this::successors;
    }

    private void successors(long[] state, Successors out) {
        int one = (int) (state[0] >>> Integer.SIZE);
        int other = (int) state[0];
        long values = state[1];
        for (Transition step : first.transitions[one]) {
            if (step.effect().isEnabled(values)) {
                add(state, step.target(), other, step.effect().apply(values), out);
            }
        }
        for (Transition step : second.transitions[other]) {
            if (step.effect().isEnabled(values)) {
                add(state, one, step.target(), step.effect().apply(values), out);
            }
        }
        for (int index = 0; index < others.count(); index++) {
            long changed = others.after(index, one, other, values);
            if (changed != values) {
                add(state, one, other, changed, out);
            }
        }
    }

    private static void add(long[] scratch, int one, int other, long values, Successors out) {
        scratch[0] = (long) one << Integer.SIZE | other;
        scratch[1] = values;
        out.add(scratch, 2, 0);
    }

    /** All on which the outcome of a search depends. Each list comes after its length. */
    private LongArrayList description() {
        LongArrayList words = LongArrayList.of(goal == PairGoal.EXCLUSION ? 1 : 0, initial);
        for (Member member : List.of(first, second)) {
            words.add((long) member.roles.length);
            for (int place = 0; place < member.roles.length; place++) {
                words.add(member.roles[place].code());
                words.add((long) member.transitions[place].length);
                for (Transition step : member.transitions[place]) {
                    words.add((long) step.target());
                    step.effect().describe(words::add);
                }
            }
        }
        others.describe(words::add);
        return words;
    }

    private static byte[] hash(LongArrayList words) {
        ByteBuffer bytes = ByteBuffer.allocate(words.size() * Long.BYTES);
        bytes.asLongBuffer().put(words.elements(), 0, words.size());
        return Fingerprint.sha256().digest(bytes.array());
    }
}
