package org.onefold.server.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.engine.fault.StoreException;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.model.BucketName;
import org.onefold.server.NativeLibraries;
import org.onefold.server.client.RemoteBucket;
import org.onefold.server.text.PrintableText;
import org.onefold.server.transfer.Pusher;
import org.onefold.server.transfer.TransferTotals;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** {@code onefold push}. */
@Command(
        name = "push",
        header = "Uploads a file or directory, sending only the data that the bucket lacks.",
        description = "Skips files that are already uploaded, so running it again resumes an interrupted push."
                + " Exits with 1 if any file fails.",
        footer = {
            "%nExamples:",
            "  onefold push disk.img s3://images/",
            "  onefold push /var/backups s3://backups/host-1 --endpoint https://store.example.com:9000",
            "  onefold push --move /srv/archive s3://archive"
        })
@SuppressWarnings("FieldCanBeFinal")
final class PushCommand extends Subcommand {
    private static final Pattern TARGET = Pattern.compile("(?is)s3://([^/]*)/?(.*)");

    @Parameters(index = "0", paramLabel = "PATH", description = "A file, or a directory to push recursively.")
    private Path path = Path.of("");

    @Parameters(index = "1", paramLabel = "s3://BUCKET/KEY", description = "The file's key, or the prefix of the keys.")
    private String target = "";

    @Option(names = "--move", description = "Delete each file once its object is durable and verified.")
    private boolean move;

    @Option(names = "--checksum", description = "Compare files by SHA-256 only, ignoring their modification times.")
    private boolean checksum;

    @Option(names = "--json", description = "Print the totals as JSON.")
    private boolean json;

    @Mixin
    private S3EndpointOptions s3 = new S3EndpointOptions();

    @Override
    public Integer call() {
        CommandLine command = command();
        Matcher targetParts = TARGET.matcher(target);
        if (!targetParts.matches() || !BucketName.isValid(targetParts.group(1))) {
            throw new ParameterException(
                    command, "'" + PrintableText.of(target) + "' is not a destination of the form s3://BUCKET/KEY");
        } else if (target.contains("\uFFFD")) {
            throw new ParameterException(command, "the key is not in this locale's encoding; try LC_ALL=C.UTF-8");
        }
        Pusher.Mode mode = move ? Pusher.Mode.MOVE : checksum ? Pusher.Mode.CHECKSUM : Pusher.Mode.QUICK;
        var reporter = new ProgressReporter(command.getErr());
        TransferTotals totals;
        try (reporter;
                RemoteBucket bucket = s3.bucket(targetParts.group(1))) {
            NativeLibraries.loadFor(Path.of("."), () -> true);
            totals = Pusher.push(path, bucket, targetParts.group(2), mode, reporter);
        } catch (IOException | S3Exception e) {
            throw new StoreException(String.valueOf(e.getMessage()), e);
        }
        TransferTotalsPrinter.print(totals, reporter.failures(), json, command.getOut());
        return reporter.exitCode();
    }
}
