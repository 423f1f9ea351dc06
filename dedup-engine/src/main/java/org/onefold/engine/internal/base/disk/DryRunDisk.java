package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;

/**
 * The local disk, for a dry run. It syncs nothing, and creates the packs and the reserve as sparse files of the right
 * length, which take no space.
 */
public final class DryRunDisk extends LocalDisk {
    @Override
    public AppendableFile create(Path file) {
        AppendableFile real = super.create(file);
        boolean sparse = file.toString().endsWith(".pack") || file.endsWith("reserve");
        return new AppendableFile() {
            private long length;

            @Override
            public void append(byte[] bytes) {
                if (sparse) {
                    truncate(length + bytes.length);
                } else {
                    real.append(bytes);
                }
            }

            @Override
            public void truncate(long newLength) {
                real.truncate(newLength);
                length = newLength;
            }

            @Override
            public void sync() {}

            @Override
            public void close() {
                real.close();
            }
        };
    }

    @Override
    public void syncDirectory(Path directory) {}
}
