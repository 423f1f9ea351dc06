package org.onefold.engine.internal.catalog.journal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.internal.catalog.Catalog;

/** Runs a transaction's work only for its result. Throwing this exception rolls the transaction back. */
final class RolledBackTransaction extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private RolledBackTransaction() {
        super(null, null, false, false);
    }

    static <T extends @Nullable Object> T run(Catalog catalog, Function<CatalogWriter, T> work) {
        List<T> result = new ArrayList<>();
        try {
            return catalog.write(writer -> {
                result.add(0, work.apply(writer));
                throw new RolledBackTransaction();
            });
        } catch (RolledBackTransaction over) {
            return result.get(0);
        }
    }
}
