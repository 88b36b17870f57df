package justly.cli.option;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import justly.api.InputException;
import justly.cli.terminal.Terminal;
import justly.cli.terminal.TextStyle;
import org.jspecify.annotations.Nullable;

/** Standard output or a file. A file keeps its old content until all of the new has been written. */
public final class OutputDestination {
    private final @Nullable Path file;
    private final Terminal terminal;

    private OutputDestination(@Nullable Path file, Terminal terminal) {
        this.file = file;
        this.terminal = terminal;
    }

    /**
     * Checks that a file can be written, and changes nothing yet.
     *
     * @param file null, {@code -} or {@code /dev/stdout} for standard output
     * @param inputs the files that must not be overwritten
     */
    public static OutputDestination of(@Nullable Path file, Terminal terminal, List<Path> inputs) {
        if (file == null || Set.of("-", "/dev/stdout").contains(file.toString())) {
            return new OutputDestination(null, terminal);
        }
        obstacle(file, inputs).ifPresent(reason -> {
            throw new InputException("cannot write to " + file + ": " + reason + ".");
        });
        return new OutputDestination(file, terminal);
    }

    /** As {@link #of} for each different file, or standard output if there is none. */
    public static List<OutputDestination> ofEach(List<Path> files, Terminal terminal, List<Path> inputs) {
        List<OutputDestination> destinations = new ArrayList<>();
        for (Path file : files) {
            OutputDestination destination = of(file, terminal, inputs);
            if (destinations.stream().noneMatch(destination::isSameAs)) {
                destinations.add(destination);
            }
        }
        return files.isEmpty() ? List.of(of(null, terminal, inputs)) : destinations;
    }

    private static Optional<String> obstacle(Path file, List<Path> inputs) {
        Path directory = file.toAbsolutePath().getParent();
        if (directory == null || Files.isDirectory(file)) {
            return Optional.of("it is a directory");
        }
        if (!Files.isDirectory(directory)) {
            return Optional.of("there is no directory " + directory);
        }
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return whyNotCreatable(file);
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            return Optional.of("permission is denied");
        }
        if (Files.isRegularFile(file) && inputs.stream().anyMatch(input -> isSame(input, file))) {
            return Optional.of("it is an input of this command");
        }
        return Optional.empty();
    }

    /** Permissions do not tell all: the name may be too long, or the file system may take no files. */
    private static Optional<String> whyNotCreatable(Path file) {
        try {
            Files.delete(Files.createFile(file));
            return Optional.empty();
        } catch (AccessDeniedException e) {
            return Optional.of("permission is denied");
        } catch (IOException e) {
            String reason = e instanceof FileSystemException refusal ? refusal.getReason() : null;
            return Optional.of(reason == null ? "no file can be made there" : reason.toLowerCase(Locale.ROOT));
        }
    }

    private static boolean isSame(Path input, Path file) {
        try {
            return Files.isSameFile(input, file);
        } catch (IOException e) {
            return false;
        }
    }

    /** The file's extension in lower case; empty if there is none. */
    public String extension() {
        String name = file == null ? "" : file.getFileName().toString();
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** Whether what is written here would overwrite, or mix with, what is written to the other. */
    public boolean isSameAs(OutputDestination other) {
        return (file == null || other.file == null)
                ? (file == null && other.file == null)
                : isSame(
                        file.toAbsolutePath().normalize(),
                        other.file.toAbsolutePath().normalize());
    }

    TextStyle style() {
        return file == null ? terminal.style() : TextStyle.PLAIN;
    }

    public void write(Content content) throws IOException {
        if (file == null) {
            content.writeTo(terminal.out());
            terminal.out().flush();
        } else if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            replace(file, content);
        } else if (isReplaceable(file)) {
            replace(file.toRealPath(), content);
        } else {
            try (Writer out = Files.newBufferedWriter(file)) {
                content.writeTo(out);
            }
        }
    }

    /** A device or a pipe is written in place, and so is a file that /dev/fd leads to, which is open elsewhere. */
    private static boolean isReplaceable(Path file) throws IOException {
        return Files.isRegularFile(file)
                && !file.startsWith("/dev/fd")
                && !file.toString().startsWith("/dev/std")
                && Files.isWritable(Objects.requireNonNull(file.toRealPath().getParent()));
    }

    private static void replace(Path target, Content content) throws IOException {
        Path draft = target.resolveSibling(".justly-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (Writer out = Files.newBufferedWriter(draft, StandardOpenOption.CREATE_NEW)) {
                PosixFileAttributeView permissions = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
                if (permissions != null && Files.exists(target)) {
                    permissions.setPermissions(Files.getPosixFilePermissions(target));
                }
                content.writeTo(out);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** What is to be written. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }
}
