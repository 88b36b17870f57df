package justly.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import justly.api.MemoryModel;
import justly.internal.facade.ModelFacts;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The memory models to decide properties under. */
public final class ModelOption {
    @Option(
            names = {"-m", "--model"},
            paramLabel = "M,...",
            completionCandidates = CompletionCandidates.Models.class,
            description = {
                "The memory models. The default is the first six:",
                "safe: a read during a write returns anything",
                "regular: it returns the old or the new value",
                "atomic-t: no operation holds up another",
                "atomic-s: writes can hold up reads and writes",
                "atomic-i: reads can hold up writes too",
                "atomic-a: reads can hold up reads too",
                "atomic-i-spin, atomic-a-spin: as those two, but a spinning read holds up nothing",
                "atomic: short for atomic-t, -s, -i and -a",
                "tso: x86, where each thread's writes wait in a store buffer"
            })
    private List<String> names = new ArrayList<>();

    @Mixin
    private BufferOption buffer = new BufferOption();

    /** How many writes a store buffer holds. */
    public int buffer() {
        return buffer.size();
    }

    /** A warning if the size of the buffers was given for models that have none. */
    public Optional<String> doubt() {
        return buffer.doubt(ModelFacts.takeBuffer(models()));
    }

    public List<MemoryModel> models() {
        return names.isEmpty()
                ? MemoryModel.defaults()
                : OptionParsing.parseAll("--model", names, OptionValues::models);
    }
}
