package justly.cli.command;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import justly.api.InputException;
import justly.api.Source;
import justly.cli.option.AlgorithmInstance;
import justly.cli.option.InstanceOptions;
import justly.cli.option.ThreadRange;
import justly.internal.facade.SourceFacts;
import justly.internal.source.EditDistance;

/** Several algorithms, each with every thread count of a range that it is declared for. */
record InstanceGrid(InstanceOptions options) {
    /** @param named whether the user has named the sources, so that each must get an instance */
    List<AlgorithmInstance> of(List<Source> sources, boolean named) {
        Optional<ThreadRange> range = options.threads();
        List<Map<String, String>> constants = constantsOf(sources);
        List<AlgorithmInstance> instances = new ArrayList<>();
        for (int i = 0; i < sources.size(); i++) {
            if (range.isEmpty()) {
                instances.add(new AlgorithmInstance(sources.get(i), OptionalInt.empty(), constants.get(i)));
                continue;
            }
            List<AlgorithmInstance> declared =
                    AlgorithmInstance.declaredWithin(range.get(), sources.get(i), constants.get(i));
            instances.addAll(declared);
            if (declared.isEmpty() && named) {
                // An algorithm that was named must not vanish from the table. The compiler says why it cannot be there.
                instances.add(new AlgorithmInstance(
                        sources.get(i), OptionalInt.of(range.get().low()), constants.get(i)));
            }
        }
        if (instances.isEmpty()) {
            throw new InputException(
                    "--threads: no algorithm of the table is declared for " + range.orElseThrow() + " threads.");
        }
        return instances;
    }

    /** Each override goes to the algorithms that declare its constant, and there must be one. */
    private List<Map<String, String>> constantsOf(List<Source> sources) {
        Map<String, String> overrides = options.constants();
        if (overrides.isEmpty() || sources.size() == 1) {
            return Collections.nCopies(sources.size(), overrides);
        }
        Set<String> declared = new TreeSet<>();
        List<Map<String, String>> constants = new ArrayList<>();
        for (Source source : sources) {
            Collection<String> names = SourceFacts.constantNames(source);
            Map<String, String> own = new LinkedHashMap<>(overrides);
            own.keySet().retainAll(names);
            constants.add(own);
            declared.addAll(names);
        }
        for (String name : overrides.keySet()) {
            if (!declared.contains(name)) {
                throw new InputException("-D: none of these algorithms has a constant '" + name + "'."
                        + EditDistance.nearest(name, declared)
                                .map(near -> " Did you mean '" + near + "'?")
                                .orElse(""));
            }
        }
        return constants;
    }
}
