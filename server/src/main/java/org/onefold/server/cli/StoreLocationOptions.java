package org.onefold.server.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.ClusterOptions;
import org.onefold.cluster.link.HttpNodeTransport;
import org.onefold.cluster.postgres.PostgresCatalog;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.server.NativeLibraries;
import org.onefold.server.cli.Converters.SizeConverter;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The flags that locate a store's data, and the code that opens the store. */
@SuppressWarnings("FieldCanBeFinal")
final class StoreLocationOptions {
    @Option(names = "--data", paramLabel = "DIR", description = "The data directory (default: ./data).")
    Path dataDirectory = Path.of("data");

    @Option(
            names = "--packs",
            paramLabel = "URL",
            description = "Keep the packs in an S3 bucket, http[s]://HOST[:PORT]/BUCKET, with the keys in"
                    + " ONEFOLD_PACKS_ACCESS_KEY and ONEFOLD_PACKS_SECRET_KEY.")
    private @Nullable String packs;

    @Option(
            names = "--catalog",
            paramLabel = "JDBC_URL",
            description =
                    "Run as a node of the cluster whose catalog is in this PostgreSQL database. Requires --packs.")
    private @Nullable String catalog;

    @Option(
            names = "--cache-size",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The size of the local cache for data read from a bucket (default: 1G).")
    private long cacheBytes = 1L << 30;

    @Option(
            names = "--copy-to",
            paramLabel = "DIR|URL",
            description = "The second copy, on another disk or in a bucket.")
    private @Nullable String copy;

    @Option(
            names = "--recreate-copy",
            description = "Rebuild the second copy if it is missing or empty, as on a replaced disk.")
    private boolean recreateCopy;

    @Option(
            names = "--key-file",
            paramLabel = "FILE",
            description = "The key for encryption at rest: 32 bytes, raw, hex or base64.")
    private @Nullable Path keyFile;

    boolean isCluster() {
        return catalog != null;
    }

    /** Returns the options for a command that may join an existing cluster but must not create one. */
    EngineOptions options(CommandLine command) {
        return options(command, ClusterOptions::existing);
    }

    EngineOptions options(CommandLine command, UnaryOperator<ClusterOptions> asNode) {
        if (!isCluster()) {
            return standaloneOptions(command, packs);
        } else if (copy != null) {
            throw new ParameterException(
                    command,
                    "a cluster does not support --copy-to; use the replication of PostgreSQL and of"
                            + " the packs' S3 store");
        }
        return asNode.apply(cluster(command)).applyTo(standaloneOptions(command, null));
    }

    ClusterOptions cluster(CommandLine command) {
        if (packs == null) {
            throw new ParameterException(command, "--catalog needs --packs, the bucket that all nodes share");
        }
        try {
            return new ClusterOptions(
                    PostgresCatalog.at(requireNonNull(catalog).strip()),
                    new BucketUrls(command, System.getenv(), cacheBytes).shared(packs),
                    new HttpNodeTransport());
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, "--catalog: " + e.getMessage());
        }
    }

    /**
     * Returns the options for a standalone store, whose packs are in the data directory or, if a URL is given, in a
     * bucket.
     */
    EngineOptions standaloneOptions(CommandLine command, @Nullable String packsUrl) {
        var options = new EngineOptions(dataDirectory).recreateCopy(recreateCopy);
        var buckets = new BucketUrls(command, System.getenv(), cacheBytes);
        if (packsUrl != null) {
            options.packsAt(buckets.packs(packsUrl));
        }
        if (copy != null && copy.isBlank()) {
            throw new ParameterException(command, "--copy-to takes a directory or a bucket's URL");
        }
        if (keyFile != null) {
            options.masterKey(MasterKeyFile.read(keyFile));
        }
        if (copy == null) {
            return options;
        }
        return copy.contains("://") ? options.copyTo(buckets.copy(copy, packsUrl)) : options.copyTo(Path.of(copy));
    }

    /** Opens the store. If it is damaged, the exception's message includes the repair command. */
    Engine open(EngineOptions options) {
        try {
            return NativeLibraries.loadFor(dataDirectory, () -> Engine.open(options));
        } catch (DamagedException e) {
            throw withRepairAdvice(e);
        }
    }

    /** Like {@link #open}, but fails if there is no store, instead of creating one. */
    Engine openExisting(EngineOptions options) {
        if (!isCluster()) {
            requireStore();
        }
        return open(options);
    }

    void requireStore() {
        if (Stream.of("store", "packs", "lmdb").noneMatch(name -> Files.exists(dataDirectory.resolve(name)))) {
            throw new StoreException("there is no store in " + dataDirectory
                    + (packs == null || isCluster() ? "" : "; onefold repair fetches one from " + packs));
        }
    }

    StoreException withRepairAdvice(DamagedException damage) {
        if (isCluster()) {
            return damage;
        }
        return new StoreException(
                damage.getMessage() + "; run: onefold repair --data " + dataDirectory
                        + (packs == null ? "" : " --packs " + packs) + (copy == null ? "" : " --copy-to " + copy)
                        + (keyFile == null ? "" : " --key-file " + keyFile),
                damage);
    }
}
