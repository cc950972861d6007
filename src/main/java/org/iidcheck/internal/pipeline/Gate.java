package org.iidcheck.internal.pipeline;

import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.util.Records;

/** Whether --fail-on-dependence, and whether --fail-on, asks a finished analysis to fail. */
public record Gate(boolean onDependence, boolean onAction) {
  /** From the analysis's Results, or its parsed results.json. */
  public static Gate of(GivenOptions given, Object results) {
    Object action = Records.at(results, "verdict.action");
    return new Gate(
        given.on(OptionCatalog.FAIL_ON_DEPENDENCE)
            && Records.word(Call.DEPENDENT).equals(Records.at(results, "verdict.call")),
        given.list(OptionCatalog.FAIL_ON).stream()
            .anyMatch(named -> Records.word(named).equals(action)));
  }
}
