package justly.internal.composition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers things from 0, in the order in which they are first seen. */
public final class Numbering<T> {
    private final Map<T, Integer> numbers = new HashMap<>();
    private final List<T> items = new ArrayList<>();

    public int number(T item) {
        Integer earlier = numbers.putIfAbsent(item, items.size());
        if (earlier != null) {
            return earlier;
        }
        items.add(item);
        return items.size() - 1;
    }

    /** The number of something seen before, or -1. */
    public int find(T item) {
        return numbers.getOrDefault(item, -1);
    }

    public T get(int number) {
        return items.get(number);
    }

    public int size() {
        return items.size();
    }
}
