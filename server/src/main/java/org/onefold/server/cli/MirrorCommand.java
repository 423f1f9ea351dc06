package org.onefold.server.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.BucketName;
import org.onefold.server.NativeLibraries;
import org.onefold.server.cli.Converters.BucketNameConverter;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.transfer.Mirror;
import org.onefold.server.transfer.TransferTotals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code onefold mirror}. */
@Command(
        name = "mirror",
        header = "Copies a bucket to another Onefold server, sending only the missing data.",
        description = "Copies objects with their metadata, tags and versions, and creates the target if needed. The"
                + " target's key is in ONEFOLD_TARGET_ACCESS_KEY and ONEFOLD_TARGET_SECRET_KEY; by"
                + " default the source's key is used."
                + " Exits with 1 if any object fails.",
        footer = {
            "%nExamples:",
            "  onefold mirror s3://backups https://offsite.example.com:9000/backups",
            "  onefold mirror s3://backups https://offsite.example.com:9000/backups --delete --every 1m"
        })
@SuppressWarnings("FieldCanBeFinal")
final class MirrorCommand extends Subcommand {
    private static final Pattern TARGET = Pattern.compile("((?:https?://)?[^/]+)/([^/]+)/*");
    private static final String ID_VARIABLE = "ONEFOLD_TARGET_ACCESS_KEY";
    private static final String SECRET_VARIABLE = "ONEFOLD_TARGET_SECRET_KEY";

    @Parameters(
            index = "0",
            paramLabel = "s3://BUCKET",
            converter = BucketNameConverter.class,
            description = "The source bucket.")
    private String source = "";

    @Parameters(index = "1", paramLabel = "URL/BUCKET", description = "The target server's S3 URL and bucket.")
    private String target = "";

    @Option(names = "--delete", description = "Also delete what the source no longer has, and copy its delete markers.")
    private boolean delete;

    @Option(names = "--every", paramLabel = "TIME", description = "Keep running, and wait this long between passes.")
    private Duration every = Duration.ZERO;

    @Option(names = "--json", description = "Print the totals of each pass as a line of JSON.")
    private boolean json;

    @Mixin
    private S3EndpointOptions s3 = new S3EndpointOptions();

    @Override
    public Integer call() throws InterruptedException {
        CommandLine command = command();
        Matcher targetParts = TARGET.matcher(target.strip());
        if (!targetParts.matches() || !BucketName.isValid(targetParts.group(2))) {
            throw new ParameterException(command, "the target must have the form https://host:9000/BUCKET");
        }
        URI endpoint = Converters.parseUrl(command, targetParts.group(1), "https://host:9000");
        try (RemoteBucket from = s3.bucket(source);
                RemoteBucket to = s3.bucket(endpoint, targetParts.group(2), targetKey(command))) {
            NativeLibraries.loadFor(Path.of("."), () -> true);
            var mirror = new Mirror(from, to, delete);
            int exitCode = pass(mirror, command);
            while (!every.isZero()) {
                Thread.sleep(every.toMillis());
                exitCode = pass(mirror, command);
            }
            return exitCode;
        }
    }

    private int pass(Mirror mirror, CommandLine command) {
        var reporter = new ProgressReporter(command.getErr());
        Optional<TransferTotals> totals = Optional.empty();
        try (reporter) {
            totals = mirror.pass(reporter);
        } catch (IOException | S3Exception e) {
            reporter.failed("s3://" + source, String.valueOf(e.getMessage()));
        }
        totals.filter(done -> every.isZero() || done.copied() + done.deleted() + reporter.failures() > 0)
                .ifPresent(done -> TransferTotalsPrinter.print(done, reporter.failures(), json, command.getOut()));
        return reporter.exitCode();
    }

    private AccessKey targetKey(CommandLine command) {
        String id = System.getenv().getOrDefault(ID_VARIABLE, "").strip();
        String secret = System.getenv().getOrDefault(SECRET_VARIABLE, "").strip();
        if (id.isEmpty() != secret.isEmpty()) {
            throw new ParameterException(command, ID_VARIABLE + " and " + SECRET_VARIABLE + " must be set together");
        }
        return id.isEmpty() ? s3.key() : new AccessKey(id, secret, "");
    }
}
