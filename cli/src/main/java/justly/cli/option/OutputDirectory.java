package justly.cli.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import justly.api.InputException;
import justly.cli.terminal.Terminal;

/** A directory for several files that belong together. Its other files stay. */
public final class OutputDirectory {
    private OutputDirectory() {}

    /**
     * Makes the directory if need be, and checks every place before it writes to any.
     *
     * @param texts by the names of their files
     * @param inputs the files that must not be overwritten
     */
    public static void write(Path directory, Map<String, String> texts, Terminal terminal, List<Path> inputs)
            throws IOException {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new InputException("cannot write to " + directory + ": it is a file, not a directory.");
        }
        try {
            Files.createDirectories(Files.isDirectory(directory) ? directory.toRealPath() : directory);
        } catch (IOException e) {
            throw new InputException("cannot write to " + directory + ": no directory can be made there.", e);
        }
        Map<OutputDestination, String> files = new LinkedHashMap<>();
        texts.forEach((name, text) -> files.put(OutputDestination.of(directory.resolve(name), terminal, inputs), text));
        for (Map.Entry<OutputDestination, String> file : files.entrySet()) {
            file.getKey().write(out -> out.write(file.getValue()));
        }
    }
}
