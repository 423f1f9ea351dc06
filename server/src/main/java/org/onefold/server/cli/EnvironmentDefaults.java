package org.onefold.server.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Supplies the value of an omitted flag from its environment variable: {@code --admin-port} from
 * {@code ONEFOLD_ADMIN_PORT}.
 */
record EnvironmentDefaults(Map<String, String> environment) implements CommandLine.IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
        if (!(argument instanceof CommandLine.Model.OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String value = environment.getOrDefault(variableOf(option), "").strip();
        if (option.typeInfo().isBoolean()) {
            value = value.replaceFirst("(?i)^(1|yes|on)$", "true").replaceFirst("(?i)^(0|no|off)$", "false");
        }
        return value.isEmpty() ? null : value;
    }

    /** Returns the environment variable that the rejected value came from, if it came from one. */
    Optional<String> sourceOf(ParameterException usageError) {
        return usageError.getArgSpec() instanceof CommandLine.Model.OptionSpec option
                        && usageError.getValue() != null
                        && usageError.getValue().equals(defaultValue(option))
                ? Optional.of(variableOf(option))
                : Optional.empty();
    }

    private static String variableOf(CommandLine.Model.OptionSpec option) {
        return "ONEFOLD_" + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    }
}
