package justly.internal.registers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.IntStream;
import justly.api.Action;
import justly.api.Step;
import justly.internal.explanation.RegisterUse;
import justly.internal.trace.Run;

/** Orders steps with few changes of thread. Steps on one register keep their order if one of them is of a write. */
final class FewSwitchesSchedule {
    /**
     * Steps of one thread that stay together.
     *
     * @param needs for each thread, how many of its units must come first
     */
    private record Unit(List<Step> steps, List<Integer> needs) {}

    private final List<List<Unit>> queues = new ArrayList<>();
    private final int[] taken;

    private FewSwitchesSchedule(SortedMap<Integer, List<Step>> units, Run run) {
        int threads = run.machine().program().processes();
        taken = new int[threads];
        IntStream.range(0, threads).forEach(thread -> queues.add(new ArrayList<>()));
        Map<String, int[]> lastUse = new HashMap<>();
        Map<String, int[]> lastWrite = new HashMap<>();
        units.forEach((position, unit) -> {
            Step step = unit.get(0);
            List<Unit> queue = queues.get(step.thread());
            int[] needs = new int[threads];
            for (RegisterUse use : RegisterUse.of(step, run, position)) {
                int[] uses = lastUse.computeIfAbsent(use.name(), name -> new int[threads]);
                int[] written = lastWrite.computeIfAbsent(use.name(), name -> new int[threads]);
                Arrays.setAll(needs, other -> Math.max(needs[other], (use.writes() ? uses : written)[other]));
                uses[step.thread()] = queue.size() + 1;
                if (use.writes()) {
                    written[step.thread()] = queue.size() + 1;
                }
            }
            queue.add(new Unit(unit, Arrays.stream(needs).boxed().toList()));
        });
    }

    /** @param units the steps that stay together, by their position in the run */
    static List<Step> of(SortedMap<Integer, List<Step>> units, Run run, Runnable safePoint) {
        return new FewSwitchesSchedule(units, run).longestRunsFirst(safePoint);
    }

    private List<Step> longestRunsFirst(Runnable safePoint) {
        List<Step> steps = new ArrayList<>();
        while (true) {
            safePoint.run();
            int thread = 0;
            for (int other = 1; other < taken.length; other++) {
                thread = ready(other) > ready(thread) ? other : thread;
            }
            int run = ready(thread);
            if (run == 0) {
                return steps;
            }
            queues.get(thread).subList(taken[thread], taken[thread] + run).forEach(unit -> steps.addAll(unit.steps));
            taken[thread] += run;
        }
    }

    /** How many units the thread can take before it needs another thread. */
    private int ready(int thread) {
        List<Unit> queue = queues.get(thread);
        int next = taken[thread];
        while (next < queue.size() && isFree(queue.get(next), thread)) {
            next++;
        }
        // Leaving the non-critical section belongs with the step that follows it.
        boolean dangles = next > taken[thread]
                && next < queue.size()
                && queue.get(next - 1).steps.get(0).action() == Action.NC;
        return next - taken[thread] - (dangles ? 1 : 0);
    }

    private boolean isFree(Unit unit, int thread) {
        for (int other = 0; other < taken.length; other++) {
            if (other != thread && unit.needs.get(other) > taken[other]) {
                return false;
            }
        }
        return true;
    }
}
