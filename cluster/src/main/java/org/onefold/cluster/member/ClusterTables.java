package org.onefold.cluster.member;

import org.onefold.engine.catalog.Table;

/** The cluster's tables in the catalog. The numbers are part of the stored format. */
public final class ClusterTables {
    public static final Table MEMBERS = new Table(134);
    public static final Table FENCES = new Table(135);
    public static final Table ROUND = new Table(136);

    public static final Table VOTES = new Table(138);
    public static final Table GROUPS = new Table(139);

    private ClusterTables() {}
}
