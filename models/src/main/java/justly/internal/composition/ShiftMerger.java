package justly.internal.composition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import justly.engine.space.Shift;
import justly.engine.space.Values;

/** Makes fewer moves out of many, with the same transitions. The engine pays for every move and every test. */
public final class ShiftMerger {
    private static final Values BLANK = Values.of();

    /**
     * The shifts of a move other than its lead.
     *
     * @param effect all else that it does. Only cases with equal effects are joined.
     * @param sample stands for the cases that were joined
     */
    public record Case<T>(Object effect, T sample, List<Shift> shifts) {}

    private ShiftMerger() {}

    /** Joins cases that differ only in the values of one digit, and drops the tests that accept every value. */
    public static <T> List<Case<T>> merge(List<Case<T>> cases, List<Integer> radices, Runnable safePoint) {
        List<Integer> digits = cases.stream()
                .flatMap(each -> each.shifts().stream())
                .map(Shift::digit)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        List<Case<T>> merged = cases;
        for (int digit : digits) {
            merged = mergeOn(digit, radices.get(digit), merged, safePoint);
        }
        return merged;
    }

    private static <T> List<Case<T>> mergeOn(int digit, int radix, List<Case<T>> cases, Runnable safePoint) {
        Map<List<Object>, List<Case<T>>> groups = new LinkedHashMap<>();
        for (Case<T> each : cases) {
            safePoint.run();
            groups.computeIfAbsent(List.of(each.effect(), accepting(each, digit, BLANK)), unused -> new ArrayList<>())
                    .add(each);
        }
        List<Case<T>> merged = new ArrayList<>();
        for (List<Case<T>> group : groups.values()) {
            safePoint.run();
            Values union = Values.of(group.stream()
                    .flatMap(each -> each.shifts().stream())
                    .filter(shift -> shift.digit() == digit)
                    .flatMapToInt(shift -> Arrays.stream(shift.values().toArray()))
                    .toArray());
            Case<T> first = group.get(0);
            List<Shift> shifts = accepting(first, digit, union).stream()
                    .filter(shift -> shift.digit() != digit || union.size() < radix)
                    .toList();
            merged.add(new Case<>(first.effect(), first.sample(), shifts));
        }
        return merged;
    }

    private static List<Shift> accepting(Case<?> each, int digit, Values values) {
        return each.shifts().stream()
                .map(shift -> shift.digit() == digit ? new Shift(digit, values, shift.delta()) : shift)
                .toList();
    }
}
