package org.onefold.server.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.NativeLibraries;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that find a store's files. */
final class StoreLocation {
    @Option(names = "--data", paramLabel = "DIR", description = "The store's directory (default: ./data).")
    Path data = Path.of("data");

    @Option(names = "--copy-to", paramLabel = "DIR", description = "The second copy, on another disk.")
    private @Nullable String copy;

    EngineOptions options(CommandLine command) {
        var options = new EngineOptions(data);
        if (copy != null && (copy.isBlank() || copy.contains("://"))) {
            throw new ParameterException(command, "--copy-to takes a directory");
        }
        return copy == null ? options : options.copyTo(Path.of(copy));
    }

    /** Opens the store, and says what to do if it is damaged. */
    Engine open(EngineOptions options) {
        try {
            return NativeLibraries.loadFor(data, () -> Engine.open(options));
        } catch (DamagedException e) {
            throw needsRepair(e);
        }
    }

    StoreException needsRepair(DamagedException damage) {
        return new StoreException(
                damage.getMessage() + "; run: onefold repair --data " + data
                        + (copy == null ? "" : " --copy-to " + copy),
                damage);
    }
}
