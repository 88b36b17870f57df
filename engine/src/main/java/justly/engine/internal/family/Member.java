package justly.engine.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import justly.engine.query.Family;

/**
 * One query of a family.
 *
 * @param name that under which its answer is noted
 * @param place where the first of its processes stands among those of the family; 0 if it is about none
 */
public record Member<Q>(String name, List<Integer> processes, int place, Supplier<Q> query) {
    /** The members of a family, in the order in which they are asked. */
    static <Q> List<Member<Q>> all(String name, Family<Q> family) {
        List<List<Integer>> abouts = List.of(List.of());
        for (int round = 0; round < family.arity(); round++) {
            abouts = abouts.stream()
                    .flatMap(some -> family.processes().stream()
                            .filter(process -> !some.contains(process))
                            .map(process -> Stream.concat(some.stream(), Stream.of(process))
                                    .toList()))
                    .toList();
        }
        List<Member<Q>> members = new ArrayList<>();
        for (List<Integer> about : abouts) {
            StringBuilder own = new StringBuilder(name);
            about.forEach(process -> own.append(' ').append(process));
            int place = about.isEmpty() ? 0 : family.processes().indexOf(about.get(0));
            members.add(new Member<>(
                    own.toString(), about, place, () -> family.member().apply(about)));
        }
        return members;
    }

    Member<Q> named(String other) {
        return new Member<>(other, processes, place, query);
    }
}
