package org.onefold.benchmark.process;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A program that a benchmark needs, the Debian package that has it, and where to look before the PATH. */
public record Tool(String name, String debianPackage, List<Path> preferredDirectories) {
    /** A number after a space, a slash or a "v", which passes over the "(64-bit)" that zstd prints first. */
    private static final Pattern VERSION = Pattern.compile("(?<=[ /v])\\d+(\\.\\d+)*");

    public Tool(String name, String debianPackage) {
        this(name, debianPackage, List.of());
    }

    /** Fails with one message that names every missing tool. */
    public static void requireAll(Collection<Tool> tools) throws BenchmarkException {
        List<Tool> missing =
                tools.stream().distinct().filter(tool -> !tool.isInstalled()).toList();
        if (!missing.isEmpty()) {
            throw notInstalled(missing);
        }
    }

    public boolean isInstalled() {
        return find().isPresent();
    }

    public Path path() throws BenchmarkException {
        return find().orElseThrow(() -> notInstalled(List.of(this)));
    }

    public Invocation with(Object... arguments) throws BenchmarkException {
        return new Invocation(path()).with(arguments);
    }

    /** The tool's name and the version that it prints for these arguments, such as "borg 1.2.4". */
    public String version(Object... arguments) throws IOException {
        Matcher number = VERSION.matcher(with(arguments).ignoringExitCode().output());
        if (!number.find()) {
            throw new BenchmarkException(path() + " did not print a version; check its installation");
        }
        return name + " " + number.group();
    }

    private Optional<Path> find() {
        Stream<Path> searchPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(Path::of);
        return Stream.concat(preferredDirectories.stream(), searchPath)
                .map(directory -> directory.resolve(name).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    private static BenchmarkException notInstalled(List<Tool> tools) {
        return new BenchmarkException("not installed: %s. On Debian: apt-get install %s"
                .formatted(
                        tools.stream().map(Tool::name).collect(Collectors.joining(", ")),
                        tools.stream().map(Tool::debianPackage).distinct().collect(Collectors.joining(" "))));
    }
}
