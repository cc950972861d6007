package org.iidcheck.internal.stats.permtest.batch;

import org.iidcheck.internal.util.Stored;

/**
 * A batch column's part in the variance that the design leaves. With subjects it is the {@link
 * BatchShare}.
 *
 * @param chanceShare what labels assigned at random would explain
 */
public record BatchEffect(
    @Stored("column") String column,
    @Stored("status") BatchStatus status,
    @Stored("share") double share,
    @Stored("chance_share") double chanceShare) {}
