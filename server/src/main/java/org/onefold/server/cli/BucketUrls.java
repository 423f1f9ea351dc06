package org.onefold.server.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.cluster.bucket.BucketAddress;
import org.onefold.cluster.bucket.BucketTarget;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * Builds storage targets from the URLs in {@code --packs} and {@code --copy-to}, with the credentials in their
 * environment variables.
 */
record BucketUrls(CommandLine command, Map<String, String> environment, long cacheBytes) {
    private static final String PACKS = "ONEFOLD_PACKS_";
    private static final String COPY = "ONEFOLD_COPY_";
    private static final long MIN_CACHE_BYTES = 16 << 20;
    private static final long MAX_CACHE_BYTES = 64L << 30;

    BucketUrls {
        if (cacheBytes < MIN_CACHE_BYTES || cacheBytes > MAX_CACHE_BYTES) {
            throw new ParameterException(command, "--cache-size is 16M to 64G");
        }
    }

    BucketTarget.Opener packs(String url) {
        return BucketTarget.at(address("--packs", url, PACKS), cacheBytes);
    }

    BucketTarget.SharedOpener shared(String url) {
        return BucketTarget.shared(address("--packs", url, PACKS), cacheBytes);
    }

    /** The second copy uses the credentials and region of the packs' bucket, unless it has credentials of its own. */
    BucketTarget.Opener copy(String url, @Nullable String packsUrl) {
        boolean hasOwnKeys = !variable(COPY + "ACCESS_KEY").isEmpty()
                || !variable(COPY + "SECRET_KEY").isEmpty();
        BucketAddress address = address("--copy-to", url, hasOwnKeys ? COPY : PACKS);
        if (packsUrl != null
                && address.toString().equals(address("--packs", packsUrl, PACKS).toString())) {
            throw new ParameterException(command, "--copy-to and --packs name the same bucket");
        }
        return BucketTarget.at(address, cacheBytes);
    }

    private BucketAddress address(String flag, String url, String variables) {
        String accessKey = variable(variables + "ACCESS_KEY");
        String secretKey = variable(variables + "SECRET_KEY");
        String region = variable(variables + "REGION");
        BucketAddress address;
        try {
            address = BucketAddress.parse(url, region.isEmpty() ? "us-east-1" : region, accessKey, secretKey);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, flag + ": " + e.getMessage());
        }
        if (!accessKey.matches("\\p{Graph}+") || secretKey.isEmpty()) {
            throw new ParameterException(
                    command,
                    flag + " needs the bucket's keys in " + variables + "ACCESS_KEY and " + variables + "SECRET_KEY");
        } else if (!address.region().matches("[A-Za-z0-9][A-Za-z0-9-]{0,62}")) {
            throw new ParameterException(command, variables + "REGION must be a region name such as us-east-1");
        }
        return address;
    }

    private String variable(String name) {
        return environment.getOrDefault(name, "").strip();
    }

    /** Omits the environment, which contains secrets. */
    @Override
    public String toString() {
        return "the flags for buckets";
    }
}
