package org.iidcheck.internal.stats.samples;

import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A sample whose label is in doubt.
 *
 * @param group the level that it sits in; {@link #NONE} if it is its subject that is in doubt
 * @param partner the sample that it was likely swapped with or, if its subject is in doubt, that it
 *     likely belongs with; {@link #NONE} if there is none
 * @param column the adjusted column, or the factor of the groups, that the label is in; null for a
 *     group or a subject
 * @param leaning whether it is one of a subgroup, which lies toward that level and is not of it
 */
public record Doubt(
    @Stored("sample") int sample,
    @Stored("group") int group,
    @Stored("partner") int partner,
    @Stored("column") @Nullable String column,
    @Stored("leaning") boolean leaning) {
  public static final int NONE = -1;

  public boolean ofSubject() {
    return group == NONE;
  }
}
