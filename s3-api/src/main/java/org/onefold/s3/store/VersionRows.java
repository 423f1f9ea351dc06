package org.onefold.s3.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.s3.model.VersionId;

/**
 * Where versions lie. Each has one row: among the objects if it is the latest and no marker, and else in the history.
 * So a plain listing reads nothing that it does not show.
 */
final class VersionRows {
    private VersionRows() {}

    /** The latest version, unless that is a marker. */
    static @Nullable Version current(CatalogReader reader, Address address) {
        byte[] value = reader.get(Tables.OBJECTS, address.row());
        return value == null ? null : Version.decode(value);
    }

    /** The version of this ID, or with none the latest. */
    static @Nullable Version find(CatalogReader reader, Address address, @Nullable VersionId id) {
        Version current = current(reader, address);
        if (current != null && (id == null || id.equals(current.id()))) {
            return current;
        } else if (id == null) {
            return history(reader, address, 1).stream().findFirst().orElse(null);
        }
        byte[] order = id.isNull() ? reader.get(Tables.NULL_VERSIONS, address.row()) : Version.order(id.sequence());
        byte[] value = order == null ? null : reader.get(Tables.HISTORY, address.row(order));
        Version found = value == null ? null : Version.decode(value);
        return found != null && found.id().equals(id) ? found : null;
    }

    /** The newest {@code most} of a key's markers and replaced objects. */
    static List<Version> history(CatalogReader reader, Address address, int most) {
        byte[] prefix = address.row(new byte[0]);
        return Tables.rows(reader, Tables.HISTORY, prefix, prefix, most, (key, value) -> Version.decode(value));
    }

    static void put(CatalogWriter writer, Address address, Version version) {
        if (version.isLatest() && !version.isMarker()) {
            writer.put(Tables.OBJECTS, address.row(), version.encode());
            return;
        }
        byte[] order = Version.order(version.sequence());
        writer.put(Tables.HISTORY, address.row(order), version.encode());
        if (version.id().isNull()) {
            writer.put(Tables.NULL_VERSIONS, address.row(), order);
        }
    }

    static void delete(CatalogWriter writer, Address address, Version version) {
        if (version.isLatest() && !version.isMarker()) {
            writer.delete(Tables.OBJECTS, address.row());
            return;
        }
        writer.delete(Tables.HISTORY, address.row(Version.order(version.sequence())));
        if (version.id().isNull()) {
            writer.delete(Tables.NULL_VERSIONS, address.row());
        }
    }

    /** Notes when a version was replaced, or with null that it is the latest again. */
    static void move(CatalogWriter writer, Address address, Version version, @Nullable Instant replaced) {
        delete(writer, address, version);
        put(writer, address, version.replacedAt(replaced));
    }
}
