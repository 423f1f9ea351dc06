package org.onefold.server.cli;

import java.net.URI;
import java.nio.file.Path;
import java.util.Set;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.RootKey;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Finds the access key that a command authenticates with. */
@SuppressWarnings("FieldCanBeFinal")
final class ClientKeyOptions {
    private static final Set<String> LOOPBACK_HOSTS = Set.of("127.0.0.1", "localhost", "[::1]");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "The data directory whose root key to use if ONEFOLD_ACCESS_KEY is not set (default: ./data).")
    private Path dataDirectory = Path.of("data");

    /** Prefers the environment. The root key in the data directory is only ever sent to a server on this machine. */
    AccessKey find(CommandLine command, URI server) {
        boolean local = LOOPBACK_HOSTS.contains(server.getHost());
        AccessKey key;
        try {
            key = RootKey.parse(System.getenv());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage());
        }
        key = key == null && local ? RootKey.readFrom(dataDirectory) : key;
        if (key == null) {
            throw new ParameterException(
                    command,
                    "set " + RootKey.ID_VARIABLE + " and " + RootKey.SECRET_VARIABLE + " to a key"
                            + (local ? ", or --data to a data directory whose root-key file you can read" : ""));
        }
        return key;
    }
}
