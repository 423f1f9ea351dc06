package org.onefold.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    private static final String EXAMPLE = "  onefold ";

    static Stream<String> commands() {
        return withDescendants(Onefold.commandLine(Map.of()))
                .map(command -> command.getCommandSpec().qualifiedName())
                .filter(name -> !name.endsWith(" help"));
    }

    private static Stream<CommandLine> withDescendants(CommandLine command) {
        return Stream.concat(
                Stream.of(command), command.getSubcommands().values().stream().flatMap(HelpTest::withDescendants));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void eachCommandHasExamplesOfItsOwnThatParse(String command) {
        CommandResult help = CommandResult.of(Map.of(), argumentsOf(command + " --help"));
        List<String> examples = help.out()
                .lines()
                .filter(line -> line.startsWith(EXAMPLE))
                .map(String::strip)
                .toList();
        assertThat(help.out()).contains("environment variable");
        assertThat(examples).as("the examples in its footer").anyMatch(example -> example.startsWith(command));
        assertThat(examples).allSatisfy(example -> Onefold.commandLine(Map.of()).parseArgs(argumentsOf(example)));
    }

    @ParameterizedTest
    @CsvSource({"ser, serve", "key cr, create", "serve --tls-c, --tls-cert", "serve --log-format J, JSON"})
    void bashCompletes(String typed, String offered, @TempDir Path directory) throws Exception {
        Path script = Files.writeString(
                directory.resolve("script"),
                CommandResult.of(Map.of(), "completion").out());
        String complete = """
                source "$0"
                COMP_LINE="onefold $1"
                COMP_WORDS=($COMP_LINE)
                COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                $(complete -p onefold | sed 's/.* -F \\([^ ]*\\).*/\\1/')
                echo "${COMPREPLY[@]}"
                """;
        Process bash = new ProcessBuilder("bash", "-c", complete, script.toString(), typed).start();
        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(offered);
    }

    /** Splits a command line into arguments, dropping the program's name and any redirection, pipe or comment. */
    private static String[] argumentsOf(String line) {
        return Arrays.stream(line.split(" [>|#] ", 2)[0].split(" +", -1))
                .skip(1)
                .toArray(String[]::new);
    }
}
