package justly.cli.json;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import justly.api.InputException;
import justly.cli.terminal.Units;
import justly.internal.source.SourceText;

/** The text of a result, which may be far larger than an algorithm's. */
public final class JsonFile {
    private static final int MOST_BYTES = 256 << 20;

    private JsonFile() {}

    public static String read(Path path) throws IOException {
        if (Files.isDirectory(path) || !Files.isReadable(path)) {
            throw new InputException(path + ": "
                    + (Files.isDirectory(path)
                            ? "this is a directory"
                            : Files.exists(path) ? "no permission to read this file" : "no such file"));
        }
        try (InputStream in = Files.newInputStream(path)) {
            return read(path.toString(), in);
        }
    }

    public static String read(String origin, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new InputException(origin + ": this is larger than the limit of " + Units.bytes(MOST_BYTES));
        }
        return SourceText.decode(origin, bytes);
    }
}
