package justly.engine.internal.blackbox;

import java.util.Arrays;
import justly.engine.query.Acceptance;
import justly.engine.query.FairCycle;
import justly.engine.query.StreettPair;

/** What some states and transitions still lack in order to be fair: marks, and responses to their requests. */
final class FairnessTally {
    /** The first so many are missing. A mark that is found moves behind them, and is not asked again. */
    private final Acceptance[] marks;

    private int missing;

    private final StreettPair[] pairs;
    private final boolean[] requested;
    private final boolean[] responded;

    FairnessTally(FairCycle query) {
        marks = query.marks().toArray(new Acceptance[0]);
        pairs = query.pairs().toArray(new StreettPair[0]);
        requested = new boolean[pairs.length];
        responded = new boolean[pairs.length];
        missing = marks.length;
    }

    void clear() {
        missing = marks.length;
        Arrays.fill(requested, false);
        Arrays.fill(responded, false);
    }

    void addState(long[] state) {
        for (int mark = missing - 1; mark >= 0; mark--) {
            if (marks[mark].restsAt(state)) {
                collect(mark);
            }
        }
    }

    void addTransition(long[] source, int label) {
        for (int mark = missing - 1; mark >= 0; mark--) {
            if (marks[mark].isOn(source, label)) {
                collect(mark);
            }
        }
        for (int pair = 0; pair < pairs.length; pair++) {
            if (!responded[pair]) {
                responded[pair] = pairs[pair].response().test(label);
                requested[pair] = requested[pair] || pairs[pair].request().test(label);
            }
        }
    }

    boolean hasEveryMark() {
        return missing == 0;
    }

    boolean isFair() {
        return hasEveryMark() && keepsEveryPair();
    }

    private boolean keepsEveryPair() {
        for (int pair = 0; pair < pairs.length; pair++) {
            if (isBroken(pair)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a state is fair without any transition. */
    boolean restsAt(long[] state) {
        for (Acceptance mark : marks) {
            if (!mark.restsAt(state)) {
                return false;
            }
        }
        return true;
    }

    /** Whether a label is a request that has had no response. */
    boolean isUnanswered(int label) {
        for (int pair = 0; pair < pairs.length; pair++) {
            if (isBroken(pair) && pairs[pair].request().test(label)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a state has something that is lacking. */
    boolean gainsAt(long[] state) {
        for (int mark = 0; mark < missing; mark++) {
            if (marks[mark].restsAt(state)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a transition has something that is lacking. */
    boolean gainsOn(long[] source, int label) {
        for (int mark = 0; mark < missing; mark++) {
            if (marks[mark].isOn(source, label)) {
                return true;
            }
        }
        for (int pair = 0; pair < pairs.length; pair++) {
            if (isBroken(pair) && pairs[pair].response().test(label)) {
                return true;
            }
        }
        return false;
    }

    private boolean isBroken(int pair) {
        return requested[pair] && !responded[pair];
    }

    private void collect(int mark) {
        Acceptance found = marks[mark];
        marks[mark] = marks[--missing];
        marks[missing] = found;
    }
}
