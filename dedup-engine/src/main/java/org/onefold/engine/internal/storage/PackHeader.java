package org.onefold.engine.internal.storage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.StoreException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.FileKind;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.catalog.Descriptor;

/** The start of every pack: which store it belongs to, and its number there. */
public final class PackHeader {
    public static final int BYTES = FileKind.PACK.header(new byte[Descriptor.ID_BYTES + Long.BYTES]).length;

    private PackHeader() {}

    static byte[] of(Descriptor descriptor, long pack) {
        return of(FileKind.FORMAT_VERSION, descriptor, pack);
    }

    private static byte[] of(int format, Descriptor descriptor, long pack) {
        return FileKind.PACK.header(
                format, new ByteSink().raw(descriptor.id()).u64(pack).toBytes());
    }

    public static boolean isIntact(PackStore copy, Descriptor descriptor, long pack) {
        try {
            byte[] header = copy.read(pack, 0, BYTES);
            return IntStream.rangeClosed(1, FileKind.FORMAT_VERSION)
                    .anyMatch(format -> Arrays.equals(header, of(format, descriptor, pack)));
        } catch (UnavailableException e) {
            throw e;
        } catch (StoreException e) {
            return false;
        }
    }

    /** Whether the file has a valid header that is not this pack's, which means that someone else put it there. */
    public static boolean isForeign(PackStore packs, Descriptor descriptor, long pack) {
        return packs.copies().stream().anyMatch(copy -> {
            try {
                ByteSource.verifyChecksum(copy.name(pack), copy.read(pack, 0, BYTES));
                return !isIntact(copy, descriptor, pack);
            } catch (DamagedException e) {
                return false;
            }
        });
    }

    static void check(PackStore packs, Descriptor descriptor, long pack) {
        ByteSource body = FileKind.PACK.body(packs.name(pack), packs.read(pack, 0, BYTES));
        if (!Arrays.equals(body.raw(Descriptor.ID_BYTES), descriptor.id()) || body.u64() != pack) {
            throw body.damaged("it belongs to another store, or was renamed");
        }
    }
}
