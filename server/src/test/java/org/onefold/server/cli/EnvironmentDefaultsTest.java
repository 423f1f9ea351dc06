package org.onefold.server.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvironmentDefaultsTest {
    @Test
    void aVariableSuppliesTheValueOfAnOmittedFlag() {
        assertThat(valueOf("--admin-port", Map.of("ONEFOLD_ADMIN_PORT", " 7001\r")))
                .isEqualTo(7001);
        assertThat(valueOf("--segment-size", Map.of("ONEFOLD_SEGMENT_SIZE", "8K")))
                .isEqualTo(8192);
        assertThat(valueOf("--hostname", Map.of("ONEFOLD_HOSTNAME", "a.test,b.test")))
                .isEqualTo(List.of("a.test", "b.test"));
    }

    @Test
    void anEmptyVariableIsUnset() {
        assertThat(valueOf("--port", Map.of("ONEFOLD_PORT", ""))).isEqualTo(9000);
    }

    @Test
    void aFlagOverridesItsVariable() {
        assertThat(valueOf("--port", Map.of("ONEFOLD_PORT", "nonsense"), "--port=2"))
                .isEqualTo(2);
        assertThat(valueOf("--hostname", Map.of("ONEFOLD_HOSTNAME", "a.test"), "--hostname=b.test"))
                .isEqualTo(List.of("b.test"));
    }

    @ParameterizedTest
    @CsvSource({"true, true", "1, true", "Yes, true", "ON, true", "false, false", "0, false", "no, false", "off, false"
    })
    void aSwitchTakesTheUsualWords(String word, boolean on) {
        assertThat(valueOf("--verify-bytes", Map.of("ONEFOLD_VERIFY_BYTES", word)))
                .isEqualTo(on);
    }

    @ParameterizedTest
    @ValueSource(strings = {"true", "false"})
    void aSwitchThatIsGivenIsOnWhateverItsVariableSays(String word) {
        assertThat(valueOf("--verify-bytes", Map.of("ONEFOLD_VERIFY_BYTES", word), "--verify-bytes"))
                .isEqualTo(true);
    }

    @Test
    void helpAndVersionHaveNoEnvironmentVariables() {
        assertThat(valueOf("--version", Map.of("ONEFOLD_VERSION", "1"))).isEqualTo(false);
        assertThat(valueOf("--help", Map.of("ONEFOLD_HELP", "1"))).isEqualTo(false);
    }

    @Test
    void theErrorForABadValueNamesItsSource() {
        Map<String, String> environment = Map.of("ONEFOLD_PORT", "tcp://onefold:9000");
        assertThat(CommandResult.of(environment, "serve").err()).contains("ONEFOLD_PORT", "tcp://onefold:9000");
        assertThat(CommandResult.of(environment, "serve", "--port=x").err())
                .contains("--port")
                .doesNotContain("ONEFOLD_PORT");
    }

    private static Object valueOf(String flag, Map<String, String> environment, String... flags) {
        String[] arguments = Stream.concat(Stream.of("serve"), Stream.of(flags)).toArray(String[]::new);
        return Onefold.commandLine(environment)
                .parseArgs(arguments)
                .subcommand()
                .commandSpec()
                .findOption(flag)
                .getValue();
    }
}
