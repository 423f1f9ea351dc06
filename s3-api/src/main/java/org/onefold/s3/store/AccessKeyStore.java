package org.onefold.s3.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.onefold.engine.Engine;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.AccessKeys;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.KeyGrant;

/**
 * The store's access keys: the root key, which the operator supplies, and the keys in the catalog. Changes take effect
 * immediately. Thread-safe.
 */
public final class AccessKeyStore implements AccessKeys {
    private static final int MAX_KEYS = 10_000;
    private static final int MAX_GRANTS = 100;
    /**
     * The valid names of owners and of domains. They share one pattern because each owner has a domain of the same
     * name.
     */
    static final Pattern NAME = Pattern.compile("\\w[\\w.@+=-]{0,63}");

    static final String NAME_CHARACTERS = "letters, digits and _.@+=-, and start with a letter, a digit or _.";
    private static final Pattern ID = Pattern.compile("\\w[\\w.@+=-]{2,127}");
    private static final Pattern SECRET = Pattern.compile("\\P{Cntrl}{8,256}");
    private static final byte[] COUNT = "keys".getBytes(US_ASCII);

    private final Engine engine;
    private final AccessKey root;

    public AccessKeyStore(Engine engine, AccessKey root) {
        this.engine = engine;
        this.root = new AccessKey(root.id(), root.secret(), root.owner(), true, Map.of());
    }

    public boolean isRoot(String id) {
        return root.id().equals(id);
    }

    @Override
    public Optional<AccessKey> find(String id) {
        if (isRoot(id)) {
            return Optional.of(root);
        } else if (!ID.matcher(id).matches()) {
            return Optional.empty();
        }
        byte[] row = id.getBytes(UTF_8);
        return engine.read(snapshot -> Optional.ofNullable(snapshot.catalog().get(S3Tables.KEYS, row)))
                .map(value -> decode(row, value));
    }

    /** The root key, and then the others by ID. */
    public List<AccessKey> list() {
        byte[] all = {};
        List<AccessKey> stored = engine.read(
                snapshot -> S3Tables.rows(snapshot.catalog(), S3Tables.KEYS, all, all, MAX_KEYS, this::decode));
        return Stream.concat(Stream.of(root), stored.stream().filter(key -> !isRoot(key.id())))
                .toList();
    }

    /** Returns false, and changes nothing, if there is a key with this ID. */
    public boolean add(AccessKey key) {
        checkName(key.owner());
        checkArgument(ID.matcher(key.id()).matches(), "An access key must have 3 to 128 " + NAME_CHARACTERS);
        checkArgument(
                SECRET.matcher(key.secret()).matches(),
                "A secret key must have 8 to 256 characters, none of them a control character.");
        checkArgument(key.grants().size() <= MAX_GRANTS, "A key may have at most " + MAX_GRANTS + " grants.");
        byte[] row = key.id().getBytes(UTF_8);
        return !isRoot(key.id())
                && engine.commit(transaction -> {
                    CatalogWriter writer = transaction.catalog();
                    if (writer.get(S3Tables.KEYS, row) != null) {
                        return false;
                    }
                    checkArgument(
                            S3Tables.add(writer, S3Tables.COUNTERS, COUNT, 1) <= MAX_KEYS,
                            "A store may have at most " + MAX_KEYS + " keys.");
                    writer.put(S3Tables.KEYS, row, encode(key));
                    return true;
                });
    }

    /** Removes a key, and returns whether it existed. The buckets of the key's owner are not affected. */
    public boolean remove(String id) {
        byte[] row = id.getBytes(UTF_8);
        return ID.matcher(id).matches()
                && engine.commit(transaction -> {
                    CatalogWriter writer = transaction.catalog();
                    if (writer.get(S3Tables.KEYS, row) == null) {
                        return false;
                    }
                    writer.delete(S3Tables.KEYS, row);
                    S3Tables.add(writer, S3Tables.COUNTERS, COUNT, -1);
                    return true;
                });
    }

    /** Throws if {@code name} is not a valid owner name. */
    public static void checkName(String name) {
        checkArgument(NAME.matcher(name).matches(), "A name must have 1 to 64 " + NAME_CHARACTERS);
    }

    private static void checkArgument(boolean condition, String rule) {
        if (!condition) {
            throw S3Error.INVALID_ARGUMENT.because(rule);
        }
    }

    private byte[] encode(AccessKey key) {

        var sink = new ByteSink()
                .sized(engine.encryptSecret(key.secret().getBytes(UTF_8)))
                .text(key.owner())
                .flag(key.admin())
                .varint(key.grants().size());
        key.grants().forEach((bucket, grant) -> sink.text(bucket.text()).text(grant.toString()));
        return sink.toBytes();
    }

    private AccessKey decode(byte[] row, byte[] value) {
        var source = new ByteSource("a key", value);

        var secret = new String(engine.decryptSecret("a key's secret", source.sized()), UTF_8);
        String owner = source.text();
        boolean admin = source.flag();
        Map<BucketName, KeyGrant> grants = new HashMap<>();
        for (int count = source.count(MAX_GRANTS); count > 0; count--) {
            grants.put(new BucketName(source.text()), KeyGrant.parse(source.text()));
        }
        return new AccessKey(new String(row, UTF_8), secret, owner, admin, grants);
    }
}
