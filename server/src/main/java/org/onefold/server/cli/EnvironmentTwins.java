package org.onefold.server.cli;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Takes a flag that was not given from its variable: {@code --admin-port} from {@code ONEFOLD_ADMIN_PORT}. */
record EnvironmentTwins(Map<String, String> environment) implements CommandLine.IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(CommandLine.Model.ArgSpec argument) {
        if (!(argument instanceof CommandLine.Model.OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String name =
                "ONEFOLD_" + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
        String value = environment.getOrDefault(name, "").strip();
        if (option.typeInfo().isBoolean()) {
            value = value.replaceFirst("(?i)^(1|yes|on)$", "true").replaceFirst("(?i)^(0|no|off)$", "false");
        }
        return value.isEmpty() ? null : value;
    }
}
