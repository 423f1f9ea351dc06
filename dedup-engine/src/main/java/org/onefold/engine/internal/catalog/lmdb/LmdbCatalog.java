package org.onefold.engine.internal.catalog.lmdb;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.Dbi;
import org.lmdbjava.EnvFlags;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;

/** The catalog in one LMDB file. */
public final class LmdbCatalog implements Catalog {
    private final LmdbEnvironment environment;
    private final Dbi<ByteBuffer> database;

    private LmdbCatalog(LmdbEnvironment environment) {
        this.environment = environment;
        this.database = environment.database(null);
    }

    /** Opens the file, or creates it. */
    public static Catalog open(Path file) {
        return new LmdbCatalog(LmdbEnvironment.open(file));
    }

    /** For a catalog that need not outlast the process. */
    public static Catalog openUnsynced(Path file) {
        return new LmdbCatalog(LmdbEnvironment.open(file, EnvFlags.MDB_NOSYNC));
    }

    @Override
    public <T extends @Nullable Object> T read(Function<CatalogReader, T> work) {
        return environment.read(txn -> work.apply(new LmdbTransaction(environment, database, txn)));
    }

    @Override
    public <T extends @Nullable Object> T write(Function<CatalogWriter, T> work) {
        return environment.write(txn -> work.apply(new LmdbTransaction(environment, database, txn)));
    }

    @Override
    public void close() {
        environment.close();
    }
}
