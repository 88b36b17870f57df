package justly.bench.net;

import java.util.List;

/** A place/transition net. A marking has the tokens of each place, in the order of the places. */
record Net(List<Place> places, List<Transition> transitions) {
    /** The most tokens in a place, and the most weight on an arc. */
    static final int MOST_TOKENS = 1 << 24;

    record Place(String id, int tokens) {}

    /** All that joins a transition with one place. */
    record Arc(int place, int takes, int gives) {
        int effect() {
            return gives - takes;
        }
    }

    /** @param arcs at most one for each place */
    record Transition(List<Arc> arcs) {
        boolean isEnabled(int[] marking) {
            for (Arc arc : arcs) {
                if (marking[arc.place()] < arc.takes()) {
                    return false;
                }
            }
            return true;
        }

        void fire(int[] marking) {
            for (Arc arc : arcs) {
                marking[arc.place()] += arc.effect();
            }
        }
    }

    int[] initialMarking() {
        return places.stream().mapToInt(Place::tokens).toArray();
    }
}
