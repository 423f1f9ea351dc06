package org.onefold.server.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.admin.ScrapeToken;
import org.onefold.server.text.SavedText;
import picocli.CommandLine.Option;

/** The flags that say how a server is watched. */
@SuppressWarnings("FieldCanBeFinal")
final class MonitoringOptions {
    private static final String TOKEN_VARIABLE = "ONEFOLD_METRICS_TOKEN";
    private static final int MOST_TOKEN_FILE_BYTES = 4096;

    @Option(
            names = "--metrics-token-file",
            paramLabel = "FILE",
            description = "A bearer token that reads /metrics and nothing else; or set " + TOKEN_VARIABLE + ".")
    private @Nullable Path tokenFile;

    /** The file outranks the variable. Throws an {@link IllegalArgumentException} if the token is unfit. */
    ScrapeToken scrapeToken(Map<String, String> environment) {
        if (tokenFile != null) {
            try (InputStream in = new FileInputStream(tokenFile.toFile())) {
                return ScrapeToken.parse(SavedText.decode(in.readNBytes(MOST_TOKEN_FILE_BYTES)), tokenFile.toString());
            } catch (IOException e) {
                throw new StoreException("cannot read " + e.getMessage(), e);
            }
        }
        String token = environment.getOrDefault(TOKEN_VARIABLE, "");
        return token.isBlank() ? ScrapeToken.NONE : ScrapeToken.parse(token, TOKEN_VARIABLE);
    }
}
