package org.onefold.engine.internal.base.disk;

import java.nio.file.Path;

/** The local disk without syncs, for tests that cut no power. */
public final class UnsyncedDisk extends LocalDisk {
    @Override
    public AppendableFile create(Path file) {
        AppendableFile real = super.create(file);
        return new AppendableFile() {
            @Override
            public void append(byte[] bytes) {
                real.append(bytes);
            }

            @Override
            public void truncate(long length) {
                real.truncate(length);
            }

            @Override
            public void sync() {}

            @Override
            public boolean isDetached() {
                return real.isDetached();
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }

    @Override
    public void syncDirectory(Path directory) {}
}
