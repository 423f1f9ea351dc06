package org.onefold.engine.internal.catalog.lmdb;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.engine.catalog.CatalogContract;
import org.onefold.engine.internal.catalog.Catalog;

class LmdbCatalogTest extends CatalogContract {
    @TempDir
    Path directory;

    @Override
    protected Catalog open() {
        return LmdbCatalog.open(directory.resolve("catalog.mdb"));
    }
}
