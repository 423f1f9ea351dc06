package org.onefold.engine.internal.catalog;

import org.onefold.engine.catalog.Table;

/** The engine's part of the catalog. */
public final class EngineTables {
    public static final Table DESCRIPTOR = new Table(128);
    public static final Table SEQUENCES = new Table(129);
    public static final Table REFERENCES = new Table(130);
    public static final Table MANIFEST_NODES = new Table(131);
    public static final Table JOURNAL_POSITION = new Table(132);
    public static final Table CURSORS = new Table(133);

    // A cluster uses the tables 134 to 139, and the engine writes to one of them.

    /** In a cluster, the manifest nodes that were built during a reclaim. */
    public static final Table BUILT_NODES = new Table(137);

    /** One row, with the row count and the digest of every other table. Only a store with a journal has it. */
    public static final Table DIGESTS = new Table(140);

    /** This table sorts last, so that new locations are appended at the end of the tree, where LMDB fills its pages. */
    public static final Table LOCATIONS = new Table(255);

    private EngineTables() {}

    /** Whether the table belongs to the application that uses the engine. */
    public static boolean isApplicationTable(Table table) {
        return table.number() < DESCRIPTOR.number();
    }
}
