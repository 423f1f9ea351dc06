package org.onefold.benchmark.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.onefold.benchmark.process.BenchmarkException;

/**
 * An object that is uploaded in parts and downloaded in ranges of 8 MiB, four at a time. Each transfer returns its
 * speed in bytes per second.
 */
public record LargeObject(SignedClient client, String path) {
    private static final int PART_BYTES = 8 << 20;
    private static final int CONCURRENCY = 4;
    private static final int READ_BYTES = 256 << 10;
    private static final Pattern UPLOAD_ID = Pattern.compile("<UploadId>([^<]+)<");

    public double put(ByteBuffer bytes) throws IOException {
        return put(bytes.remaining(), (offset, length) -> bytes.slice(bytes.position() + (int) offset, length));
    }

    public double put(Path file) throws IOException {
        ThreadLocal<byte[]> buffers = ThreadLocal.withInitial(() -> new byte[PART_BYTES]);
        try (FileChannel in = FileChannel.open(file)) {
            return put(in.size(), (offset, length) -> {
                ByteBuffer part = ByteBuffer.wrap(buffers.get(), 0, length);
                while (part.hasRemaining()) {
                    if (in.read(part, offset + part.position()) < 0) {
                        throw new EOFException(file.toString());
                    }
                }
                return part.flip();
            });
        }
    }

    public double put(long bytes, Source source) throws IOException {
        long start = System.nanoTime();
        Matcher id = UPLOAD_ID.matcher(post("uploads=", ""));
        if (!id.find()) {
            throw new BenchmarkException("no upload was created for " + path);
        }
        String upload = "uploadId=" + URLEncoder.encode(id.group(1), UTF_8).replace("%7E", "~");
        String[] parts = new String[parts(bytes)];
        Workers.each(CONCURRENCY, parts.length, part -> {
            HttpURLConnection response = client.send(
                    "PUT",
                    path + "?partNumber=" + (part + 1) + "&" + upload,
                    source.read(part * PART_BYTES, length(part, bytes)));
            response.getInputStream().close();
            parts[(int) part] = "<Part><PartNumber>" + (part + 1) + "</PartNumber><ETag>"
                    + response.getHeaderField("ETag") + "</ETag></Part>";
        });
        String result =
                post(upload, "<CompleteMultipartUpload>" + String.join("", parts) + "</CompleteMultipartUpload>");
        if (!result.contains("<ETag>")) {
            throw new BenchmarkException(path + " was not completed: " + result);
        }
        return bytes * 1e9 / (System.nanoTime() - start);
    }

    private String post(String query, String body) throws IOException {
        try (InputStream response = client.send("POST", path + "?" + query, ByteBuffer.wrap(body.getBytes(UTF_8)))
                .getInputStream()) {
            return new String(response.readAllBytes(), UTF_8);
        }
    }

    /** Downloads the object and verifies its content. */
    public double get(ByteBuffer expected) throws IOException {
        return get(expected.remaining(), (offset, some) -> {
            if (!some.equals(expected.slice(expected.position() + (int) offset, some.remaining()))) {
                throw new BenchmarkException(path + " came back changed");
            }
        });
    }

    public double get(long bytes, Path file) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            return get(bytes, (offset, some) -> {
                while (some.hasRemaining()) {
                    out.write(some, offset + some.position());
                }
            });
        }
    }

    private double get(long bytes, Sink sink) throws IOException {
        long start = System.nanoTime();
        Workers.each(CONCURRENCY, parts(bytes), part -> {
            byte[] buffer = new byte[READ_BYTES];
            int length = length(part, bytes);
            try (var in = new DataInputStream(client.getRange(path, part * PART_BYTES, length))) {
                for (int done = 0; done < length; done += READ_BYTES) {
                    int count = Math.min(READ_BYTES, length - done);
                    in.readFully(buffer, 0, count);
                    sink.write(part * PART_BYTES + done, ByteBuffer.wrap(buffer, 0, count));
                }
            }
        });
        return bytes * 1e9 / (System.nanoTime() - start);
    }

    private static int parts(long bytes) {
        return (int) ((bytes + PART_BYTES - 1) / PART_BYTES);
    }

    private static int length(long part, long bytes) {
        return (int) Math.min(PART_BYTES, bytes - part * PART_BYTES);
    }

    /** Supplies the parts of an upload. It is called from several threads. */
    @FunctionalInterface
    public interface Source {
        ByteBuffer read(long offset, int length) throws IOException;
    }

    private interface Sink {
        void write(long offset, ByteBuffer bytes) throws IOException;
    }
}
