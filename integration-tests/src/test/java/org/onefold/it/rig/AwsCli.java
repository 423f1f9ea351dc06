package org.onefold.it.rig;

import java.nio.file.Path;

/** The {@code aws} command. Making one skips the test if it is missing. */
public final class AwsCli {
    private final Path program = Program.find("aws", "--version");
    private final Path home = Scratch.directory();

    /** Runs a command that must succeed, and returns what it printed. */
    public String run(ServerProcess server, Object... arguments) {
        return new Program(program, "--endpoint-url", server.endpoint())
                .with(arguments)
                .environment("AWS_ACCESS_KEY_ID", Jar.ACCESS_KEY)
                .environment("AWS_SECRET_ACCESS_KEY", Jar.SECRET_KEY)
                .environment("AWS_DEFAULT_REGION", "us-east-1")
                .environment("AWS_EC2_METADATA_DISABLED", true)
                .environment("AWS_CONFIG_FILE", home.resolve("config"))
                .environment("AWS_SHARED_CREDENTIALS_FILE", home.resolve("credentials"))
                .environment("AWS_MAX_ATTEMPTS", 1)
                .environment("AWS_PAGER", "")
                .output();
    }
}
