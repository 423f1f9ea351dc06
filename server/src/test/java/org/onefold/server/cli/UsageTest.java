package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            serv                      | there is no command serv
            serve --prot=1            | --prot
            serve --port 65536        | a port is 0 to 65535
            serve --host=             | --host is empty
            serve --tls-cert cert.pem | --tls-cert and --tls-key go together
            serve --grace-seconds -1  | --grace-seconds is 0 or more
            serve --segment-size 1K   | 4 KiB to 1 MiB, not 1.0 KiB
            serve --segment-size 8G   | 4 KiB to 1 MiB, not 8.0 GiB
            serve --log-level loud    | --log-level
            serve --log-format xml    | --log-format
            serve --access-log-size 9 | --access-log-size is 0, or 64K or more
            serve --packs bucket      | --packs: a bucket's URL is
            serve --copy-to s3://bucket | --copy-to: a bucket's URL is
            serve --cache-size 1M     | --cache-size is 16M to 64G
            stats s3://               | is not a bucket
            health --admin-port 65536 | is not an address
            stats --admin-endpoint :  | is not an address
            """)
    void aUsageErrorIsExplainedInTheFirstLine(String arguments, String message) {
        CommandResult run = CommandResult.of(Map.of(), arguments.split(" ", -1));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().lines().findFirst().orElseThrow())
                .startsWith("onefold: ")
                .contains(message);
    }

    /** A shell passes an empty argument for a quoted variable that is not set. */
    @ParameterizedTest
    @ValueSource(strings = {"push,,s3://backups", "check,--data,", "check,--key-file,"})
    void anEmptyPathIsNotTheCurrentDirectory(String arguments) {
        CommandResult run = CommandResult.of(Map.of(), arguments.split(",", -1));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("the path is empty");
    }

    @ParameterizedTest
    @ValueSource(strings = {"serve --help", "help serve"})
    void helpListsTheFlags(String arguments) {
        CommandResult run = CommandResult.of(Map.of(), arguments.split(" ", -1));
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).contains("--admin-port");
    }
}
