package org.onefold.s3.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.Account;
import org.onefold.engine.Transaction;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.s3.model.PartNumber;
import org.onefold.s3.model.UploadId;

/**
 * Reads and writes the rows of pending uploads and their parts. The engine's drafts account holds the reference to each
 * part's content.
 */
final class UploadRows {
    private static final int DELETED_ROWS_PER_TRANSACTION = 1000;

    private UploadRows() {}

    static @Nullable PendingUpload find(CatalogReader reader, ObjectAddress address, UploadId id) {
        byte[] value = reader.get(S3Tables.UPLOADS, address.row(id.bytes()));
        return value == null ? null : PendingUpload.decode(value);
    }

    static PendingUpload require(CatalogReader reader, ObjectAddress address, UploadId id) {
        PendingUpload upload = find(reader, address, id);
        if (upload == null) {
            throw UploadId.noSuchUpload(id);
        }
        return upload;
    }

    static List<UploadedPart> parts(CatalogReader reader, UploadId id, int afterNumber, int max) {
        return S3Tables.rows(
                reader, S3Tables.PARTS, id.bytes(), UploadedPart.key(id, afterNumber + 1), max, UploadedPart::decode);
    }

    /** Returns the length of a part, or 0 if it does not exist. */
    static long lengthOfPart(CatalogReader reader, UploadId id, PartNumber number) {
        byte[] key = UploadedPart.key(id, number.value());
        byte[] value = reader.get(S3Tables.PARTS, key);
        return value == null ? 0 : UploadedPart.decode(key, value).body().length();
    }

    /** Adds or replaces a part, and returns the number of bytes by which the upload grew. */
    static long putPart(Transaction transaction, Bucket bucket, UploadId id, UploadedPart part) {
        byte[] key = UploadedPart.key(id, part.number().value());
        byte[] row = transaction.catalog().get(S3Tables.PARTS, key);
        ObjectBody old = row == null ? null : UploadedPart.decode(key, row).body();
        long growth = part.body().length() - (old == null ? 0 : old.length());
        BucketUsage.countParts(transaction.catalog(), bucket, growth);
        transaction.refer(Account.DRAFTS, part.body().manifest());
        if (old != null) {
            transaction.release(Account.DRAFTS, old.manifest());
        }
        transaction.catalog().put(S3Tables.PARTS, key, part.encode());
        return growth;
    }

    /** Deletes an upload and its parts, and returns the number of rows deleted. */
    static int delete(Transaction transaction, Bucket bucket, byte[] row, UploadId id) {
        List<UploadedPart> parts = parts(transaction.catalog(), id, 0, PartNumber.MAX);
        BucketUsage.countParts(
                transaction.catalog(),
                bucket,
                -parts.stream().mapToLong(part -> part.body().length()).sum());
        for (UploadedPart part : parts) {
            transaction.release(Account.DRAFTS, part.body().manifest());
            transaction
                    .catalog()
                    .delete(S3Tables.PARTS, UploadedPart.key(id, part.number().value()));
        }
        transaction.catalog().delete(S3Tables.UPLOADS, row);
        return parts.size() + 1;
    }

    /** Deletes as many of a bucket's uploads as fit in one transaction, and returns whether any remain. */
    static boolean deleteBatch(Transaction transaction, Bucket bucket) {
        byte[] prefix = bucket.rowPrefix();
        List<Map.Entry<byte[], byte[]>> uploads = S3Tables.rows(
                transaction.catalog(), S3Tables.UPLOADS, prefix, prefix, DELETED_ROWS_PER_TRANSACTION, Map::entry);
        int rows = 0;
        for (int i = 0; i < uploads.size() && rows < DELETED_ROWS_PER_TRANSACTION; i++) {
            rows += delete(
                    transaction,
                    bucket,
                    uploads.get(i).getKey(),
                    PendingUpload.decode(uploads.get(i).getValue()).id());
        }
        return S3Tables.hasAny(transaction.catalog(), S3Tables.UPLOADS, prefix);
    }
}
