package org.onefold.cluster.member;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.EngineTables;
import org.onefold.engine.internal.catalog.NumberRow;

/** The members at one moment, and how many have ever left or been expelled. */
public record MemberList(List<Member> members, long departures) {
    private static final NumberRow DEPARTURES =
            new NumberRow(EngineTables.SEQUENCES, "departures".getBytes(US_ASCII), 0);

    public static MemberList read(CatalogReader reader) {
        List<Member> members = new ArrayList<>();
        reader.scan(ClusterTables.MEMBERS, new byte[0], (key, value) -> members.add(Member.decode(key, value)));
        return new MemberList(List.copyOf(members), DEPARTURES.read(reader));
    }

    /** Null if it is no member. */
    public static @Nullable Member find(CatalogReader reader, long id) {
        byte[] value = reader.get(ClusterTables.MEMBERS, Member.key(id));
        return value == null ? null : Member.decode(Member.key(id), value);
    }

    /** Takes a member out, with its claims, and returns whether it was one. That is safe at any moment. */
    static boolean remove(CatalogWriter writer, long id) {
        if (find(writer, id) == null) {
            return false;
        }
        writer.delete(ClusterTables.MEMBERS, Member.key(id));
        writer.delete(ClusterTables.FENCES, Member.key(id));
        DEPARTURES.write(writer, DEPARTURES.read(writer) + 1);
        return true;
    }

    /** Takes every member out. A node that is still running then has to join anew, and reads the descriptor again. */
    public static void removeAll(CatalogWriter writer) {
        read(writer).members().forEach(member -> remove(writer, member.id()));
    }

    public boolean has(long id) {
        return members.stream().anyMatch(member -> member.id() == id);
    }
}
