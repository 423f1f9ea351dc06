package org.onefold.engine.commit;

import org.onefold.engine.catalog.Table;

/** The engine's part of the catalog. */
public final class EngineTables {
    public static final Table DESCRIPTOR = new Table(128);
    public static final Table SEQUENCES = new Table(129);
    public static final Table REFERENCES = new Table(130);
    public static final Table MANIFEST_NODES = new Table(131);
    public static final Table JOURNAL_MARK = new Table(132);
    public static final Table CURSORS = new Table(133);

    /** Last, so that new locations go at the very end of the tree, where LMDB fills its pages. */
    public static final Table LOCATIONS = new Table(255);

    private EngineTables() {}
}
