package org.onefold.cluster.member;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.NumberRow;

/** A snapshot of the members, and the total number of members that have ever left or been expelled. */
public record MemberList(List<Member> members, long departures) {
    private static final NumberRow DEPARTURES =
            new NumberRow(EngineTables.SEQUENCES, "departures".getBytes(US_ASCII), 0);

    public static MemberList read(CatalogReader reader) {
        List<Member> members = new ArrayList<>();
        reader.scan(ClusterTables.MEMBERS, new byte[0], (key, value) -> members.add(Member.decode(key, value)));
        return new MemberList(List.copyOf(members), DEPARTURES.read(reader));
    }

    /** Returns the member with this ID, or null if there is none. */
    public static @Nullable Member find(CatalogReader reader, long id) {
        byte[] value = reader.get(ClusterTables.MEMBERS, Member.key(id));
        return value == null ? null : Member.decode(Member.key(id), value);
    }

    /** Removes a member, which releases its job locks, and returns whether it existed. This is safe at any moment. */
    static boolean remove(CatalogWriter writer, long id) {
        if (find(writer, id) == null) {
            return false;
        }
        writer.delete(ClusterTables.MEMBERS, Member.key(id));
        writer.delete(ClusterTables.FENCES, Member.key(id));
        DEPARTURES.write(writer, DEPARTURES.read(writer) + 1);
        return true;
    }

    /**
     * Removes every member. A node that is still running must then rejoin, which makes it read the descriptor again.
     */
    public static void removeAll(CatalogWriter writer) {
        read(writer).members().forEach(member -> remove(writer, member.id()));
    }

    public boolean has(long id) {
        return members.stream().anyMatch(member -> member.id() == id);
    }
}
