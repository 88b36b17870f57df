package justly.engine.internal.cgroup;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the groups whose limits bind this process. Every start reads them, so this does without patterns and lambdas. */
final class ControlGroups {
    private ControlGroups() {}

    /**
     * The folders of this process's group and of its ancestors, in cgroup v1 and v2.
     *
     * @param root that of the file system
     * @param controller such as "memory" or "cpu"
     */
    static List<Path> of(Path root, String controller) {
        List<Path> groups = new ArrayList<>();
        List<String> mounts = lines(root.resolve("proc/self/mountinfo"));
        for (String membership : lines(root.resolve("proc/self/cgroup"))) {
            // The hierarchy's number, its controllers, and the group. That of v2 names no controllers.
            String[] fields = membership.split(":", 3);
            if (fields.length == 3 && (fields[1].isEmpty() || names(fields[1], controller))) {
                String type = fields[1].isEmpty() ? " - cgroup2 " : " - cgroup ";
                for (String mount : mounts) {
                    if (mount.contains(type)
                            && (fields[1].isEmpty()
                                    || names(mount.substring(mount.lastIndexOf(' ') + 1), controller))) {
                        groups.addAll(inMount(root, mount.split(" ", -1), fields[2]));
                    }
                }
            }
        }
        return groups;
    }

    /** The positive numbers on the first line of a group's file. No limit is "max", -1, or a number of 19 digits. */
    static List<Long> numbers(Path file) {
        List<Long> numbers = new ArrayList<>();
        for (String word : lines(file).get(0).split(" ", -1)) {
            try {
                if (word.length() <= 18 && Long.parseLong(word) > 0) {
                    numbers.add(Long.valueOf(word));
                }
            } catch (NumberFormatException e) {
                // This word sets no limit.
            }
        }
        return numbers;
    }

    private static List<Path> inMount(Path root, String[] mount, String group) {
        List<Path> groups = new ArrayList<>();
        if (mount.length < 5) {
            return groups;
        }
        try {
            // A container sees only a subtree, whose top is at the mount point.
            Path subtree = Path.of(unescape(mount[3]));
            Path top = root.resolve(".".concat(unescape(mount[4]))).normalize();
            Path own = Path.of(group);
            if (own.startsWith(subtree)) {
                Path leaf = top.resolve(subtree.relativize(own)).normalize();
                for (Path up = leaf; up != null && up.startsWith(top); up = up.getParent()) {
                    groups.add(up);
                }
            }
        } catch (InvalidPathException e) {
            // Java cannot open such a group's files in this locale.
        }
        return groups;
    }

    private static boolean names(String list, String controller) {
        return List.of(list.split(",", -1)).contains(controller);
    }

    /** The kernel writes these four characters of a mount's path in octal. */
    private static String unescape(String field) {
        return field.replace("\\040", " ")
                .replace("\\011", "\t")
                .replace("\\012", "\n")
                .replace("\\134", "\\");
    }

    /** At least one, which may be empty. */
    private static List<String> lines(Path file) {
        try (InputStream input = new FileInputStream(file.toFile())) {
            return List.of(new String(input.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1));
        } catch (IOException e) {
            // This is not Linux, or the group has no such limit.
            return List.of("");
        }
    }
}
