package org.onefold.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.DataDirectory;
import org.onefold.engine.fault.DamagedException;
import org.onefold.s3.auth.AccessKey;
import org.onefold.server.admin.RandomKeys;
import org.onefold.server.text.TextFileDecoder;

/**
 * The server's initial admin key. The operator either sets it in the environment, or the first start generates one and
 * saves it in the data directory.
 */
public final class RootKey {
    public static final String ID_VARIABLE = "ONEFOLD_ACCESS_KEY";
    public static final String SECRET_VARIABLE = "ONEFOLD_SECRET_KEY";

    private static final String OWNER = "root";
    private static final int MIN_ID_CHARACTERS = 3;
    private static final int MIN_SECRET_CHARACTERS = 8;
    private static final String FILE_NAME = "root-key";
    private static final int MAX_FILE_BYTES = 4096;
    private static final Pattern ASSIGNMENT =
            Pattern.compile("(?:export\\s+)?(?<name>\\w+)\\s*=\\s*(?<quote>[\"']?)(?<value>.*?)\\k<quote>(?:\\s+#.*)?");

    private final AccessKey key;
    private final @Nullable Path file;
    private final boolean generated;

    private RootKey(AccessKey key, @Nullable Path file, boolean generated) {
        this.key = key;
        this.file = file;
        this.generated = generated;
    }

    static RootKey configured(AccessKey key) {
        return new RootKey(key, null, false);
    }

    static RootKey of(Path dataDirectory) {
        AccessKey saved = readFrom(dataDirectory);
        return new RootKey(
                saved != null ? saved : new AccessKey(RandomKeys.id(), RandomKeys.secret(), OWNER),
                file(dataDirectory),
                saved == null);
    }

    /**
     * Returns the key in {@link #ID_VARIABLE} and {@link #SECRET_VARIABLE}, or null if neither is set.
     *
     * @throws IllegalArgumentException if the values are not a valid key
     */
    public static @Nullable AccessKey parse(Map<String, String> variables) {
        String id = variables.getOrDefault(ID_VARIABLE, "").strip();
        String secret = variables.getOrDefault(SECRET_VARIABLE, "").strip();
        if (id.isEmpty() && secret.isEmpty()) {
            return null;
        } else if (id.length() < MIN_ID_CHARACTERS || id.contains(",")) {
            throw new IllegalArgumentException(
                    ID_VARIABLE + " needs at least " + MIN_ID_CHARACTERS + " characters, and no comma");
        } else if (secret.length() < MIN_SECRET_CHARACTERS) {
            throw new IllegalArgumentException(
                    SECRET_VARIABLE + " needs at least " + MIN_SECRET_CHARACTERS + " characters");
        }
        return new AccessKey(id, secret, OWNER);
    }

    /** Returns the generated key that is saved in a data directory, or null if there is none. */
    public static @Nullable AccessKey readFrom(Path dataDirectory) {
        Optional<byte[]> content = new DataDirectory(dataDirectory).read(FILE_NAME, MAX_FILE_BYTES);
        if (content.isEmpty()) {
            return null;
        }
        Map<String, String> variables = new HashMap<>();
        TextFileDecoder.decode(content.get())
                .lines()
                .map(line -> ASSIGNMENT.matcher(line.strip()))
                .filter(Matcher::matches)
                .forEach(line -> variables.put(line.group("name").toUpperCase(Locale.ROOT), line.group("value")));
        try {
            return Optional.ofNullable(parse(variables))
                    .orElseThrow(() -> new IllegalArgumentException("it holds no key"));
        } catch (IllegalArgumentException e) {
            throw new DamagedException(file(dataDirectory).toString(), e.getMessage() + "; delete it to get a new key");
        }
    }

    private static Path file(Path dataDirectory) {
        return dataDirectory.resolve(FILE_NAME);
    }

    void saveIfNew() {
        if (generated && file != null) {
            new DataDirectory(requireNonNull(file.toAbsolutePath().getParent()))
                    .write(
                            FILE_NAME,
                            (ID_VARIABLE + "=" + key.id() + "\n" + SECRET_VARIABLE + "=" + key.secret() + "\n")
                                    .getBytes(UTF_8));
        }
    }

    public AccessKey key() {
        return key;
    }

    /** The file that holds the key, or null if the operator set the key in the environment. */
    public @Nullable Path file() {
        return file;
    }

    /** Whether the key was generated during this start. */
    public boolean isNew() {
        return generated;
    }
}
