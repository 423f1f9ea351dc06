package org.onefold.engine.internal.member;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.binary.ByteSink;
import org.onefold.engine.internal.binary.ByteSource;
import org.onefold.engine.internal.commit.EngineTables;

/** The members at one moment, and how many have ever left or been expelled. */
public record Roster(List<Member> members, long departures) {
    private static final byte[] DEPARTURES = "departures".getBytes(US_ASCII);

    public static Roster read(CatalogReader reader) {
        List<Member> members = new ArrayList<>();
        reader.scan(EngineTables.MEMBERS, new byte[0], (key, value) -> members.add(Member.decode(key, value)));
        return new Roster(List.copyOf(members), departures(reader));
    }

    /** Null if it is no member. */
    public static @Nullable Member find(CatalogReader reader, long id) {
        byte[] value = reader.get(EngineTables.MEMBERS, Member.key(id));
        return value == null ? null : Member.decode(Member.key(id), value);
    }

    private static long departures(CatalogReader reader) {
        byte[] stored = reader.get(EngineTables.SEQUENCES, DEPARTURES);
        return stored == null ? 0 : new ByteSource("the count of departures", stored).varint();
    }

    /** Takes a member out, with its claims, and returns whether it was one. That is safe at any moment. */
    static boolean remove(CatalogWriter writer, long id) {
        if (find(writer, id) == null) {
            return false;
        }
        writer.delete(EngineTables.MEMBERS, Member.key(id));
        writer.delete(EngineTables.FENCES, Member.key(id));
        writer.put(
                EngineTables.SEQUENCES,
                DEPARTURES,
                new ByteSink().varint(departures(writer) + 1).toBytes());
        return true;
    }

    public boolean has(long id) {
        return members.stream().anyMatch(member -> member.id() == id);
    }
}
