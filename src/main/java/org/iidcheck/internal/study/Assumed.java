package org.iidcheck.internal.study;

import org.iidcheck.internal.util.Stored;

/** A column that takes part although no option names it. */
public record Assumed(@Stored("column") String column, @Stored("role") As role) {
  /** Each is the option that would have named it. */
  public enum As {
    BATCH,
    ORDER,
    COVARIATE,
    SUBJECT,
    POOLS,
    EXCLUDE;

    /** As it follows the column's name. */
    public String words() {
      return switch (this) {
        case BATCH -> "is a batch";
        case ORDER -> "gives the run order";
        case COVARIATE -> "is a covariate";
        case SUBJECT -> "names the subjects";
        case POOLS -> "marks pools";
        case EXCLUDE -> "marks rows that are no samples";
      };
    }
  }
}
